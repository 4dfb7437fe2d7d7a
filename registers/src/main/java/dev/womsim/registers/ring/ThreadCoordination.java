package dev.womsim.registers.ring;

import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/** Coordination of real threads. */
public final class ThreadCoordination implements Coordination {
  /** Keeps two words out of one cache line. */
  private static final int SPACING = 16;

  private static final int YIELDS = 1000;
  private static final long NAP_NANOS = 200_000;

  private final AtomicLongArray words;
  private final ReentrantLock lock;

  public ThreadCoordination(int words, ReentrantLock lock) {
    this.words = new AtomicLongArray(words * SPACING);
    this.lock = lock;
  }

  @Override
  public long get(int word) {
    return words.get(word * SPACING);
  }

  @Override
  public void set(int word, long value) {
    words.set(word * SPACING, value);
  }

  @Override
  @SuppressWarnings("ThreadPriorityCheck") // The awaited thread may need this one's core.
  public void awaitChange(int word, long seen) {
    for (long tries = 0; get(word) == seen; tries++) {
      if (tries < YIELDS) {
        Thread.yield();
      } else {
        LockSupport.parkNanos(NAP_NANOS);
      }
    }
  }

  @Override
  public void lock() {
    lock.lock();
  }

  @Override
  public void unlock() {
    lock.unlock();
  }
}
