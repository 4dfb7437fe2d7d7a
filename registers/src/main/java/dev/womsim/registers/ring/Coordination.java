package dev.womsim.registers.ring;

/**
 * The RAM through which a {@link Handover} coordinates: atomic words that start at 0, and a lock.
 * Threads have real ones, and the checker has its own.
 */
public interface Coordination {
  long get(int word);

  void set(int word, long value);

  /** Waits for a word to differ from a value. It may return sooner. */
  void awaitChange(int word, long seen);

  void lock();

  void unlock();
}
