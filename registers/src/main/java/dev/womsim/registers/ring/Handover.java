package dev.womsim.registers.ring;

import dev.womsim.registers.memory.OutOfCellsException;
import dev.womsim.registers.object.Handle;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongPredicate;

/**
 * The protocol that moves processes from one generation of an object to the next. All that changes
 * lies in its {@link Coordination}, so the same code runs on threads and under the checker.
 *
 * <p>One word has the <em>phase</em>: twice the generation, plus one if that is sealed against
 * writes. Each process has a word, its <em>mark</em>, which names the generation that it is in. A
 * renewal seals, waits for the writers, begins the next generation, publishes it, waits for the
 * readers of the old one, and erases that.
 */
public record Handover(Coordination shared, Generations generations, int processes) {
  /** The word of the phase. The marks follow it. */
  public static final int PHASE = 0;

  private static final long SEALED = 1;
  private static final long CLOSED = Long.MAX_VALUE;
  private static final long IDLE = 0;
  private static final int READING = 1;
  private static final int WRITING = 2;

  /** The handover was closed before an operation began, which has therefore had no effect. */
  public static final class ClosedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    ClosedException() {
      super(null, null, false, false);
    }
  }

  /** Returns the word of a process's mark. */
  public static int markOf(int process) {
    return PHASE + 1 + process;
  }

  public <T> T read(int me, Function<Handle, T> read) {
    try {
      return read.apply(generations.handle(enter(me, READING) / 2, me));
    } finally {
      shared.set(markOf(me), IDLE);
    }
  }

  public void write(int me, Consumer<Handle> write) {
    while (true) {
      long phase = CLOSED;
      try {
        phase = enter(me, WRITING);
        if ((phase & SEALED) == 0) {
          write.accept(generations.handle(phase / 2, me));
          return;
        }
      } catch (OutOfCellsException e) {
        // Renewed below, once this process is out of the generation.
      } finally {
        shared.set(markOf(me), IDLE);
      }
      shared.lock();
      try {
        if (shared.get(PHASE) == phase) {
          // The renewer writes first, or others could use up each fresh block ahead of it.
          renew(me, phase, write);
          return;
        }
      } finally {
        shared.unlock();
      }
    }
  }

  /** Moves to the next generation, whether or not the cells have run out. */
  public void renew(int me) {
    shared.lock();
    try {
      renew(me, phase(), handle -> {});
    } finally {
      shared.unlock();
    }
  }

  /** Makes the first write renew. No operation may have begun. */
  public void seal() {
    shared.set(PHASE, SEALED);
  }

  /** Ends all use, and waits for the operations under way. The caller has the lock. */
  public void close() {
    shared.set(PHASE, CLOSED);
    awaitNone(mark -> mark != IDLE);
  }

  public boolean isClosed() {
    return shared.get(PHASE) == CLOSED;
  }

  private void renew(int me, long phase, Consumer<Handle> firstWrite) {
    long old = phase / 2;
    shared.set(PHASE, phase | SEALED);
    awaitNone(mark -> mark == 2 * old + WRITING);
    long[] state = generations.handle(old, me).state();
    try {
      // A write that no block can hold must not cost an erase.
      firstWrite.accept(generations.rehearsal(state, me));
    } catch (RuntimeException e) {
      shared.set(PHASE, phase);
      throw e;
    }
    generations.begin(old + 1, me, state);
    try {
      firstWrite.accept(generations.handle(old + 1, me));
    } finally {
      shared.set(PHASE, 2 * (old + 1));
      awaitNone(mark -> mark == 2 * old + READING);
      generations.erase(old);
    }
  }

  /** Marks the generation first and checks it after, so that a renewal sees one or the other. */
  private long enter(int me, int purpose) {
    for (long phase = phase(); ; ) {
      long marked = phase / 2;
      shared.set(markOf(me), 2 * marked + purpose);
      phase = phase();
      if (phase / 2 == marked) {
        return phase;
      }
    }
  }

  private long phase() {
    long phase = shared.get(PHASE);
    if (phase == CLOSED) {
      throw new ClosedException();
    }
    return phase;
  }

  private void awaitNone(LongPredicate inTheWay) {
    for (int word = markOf(0); word < markOf(processes); word++) {
      for (long mark = shared.get(word); inTheWay.test(mark); mark = shared.get(word)) {
        shared.awaitChange(word, mark);
      }
    }
  }
}
