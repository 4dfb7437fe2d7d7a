package dev.womsim.registers.ring;

import dev.womsim.registers.object.Handle;

/** The lives of an object, each in fresh cells. They count from 0, and two exist at most. */
public interface Generations {
  /** Returns a process's handle on a generation that has begun. */
  Handle handle(long generation, int process);

  /** Returns a handle on cells of no consequence, which are as a generation would begin. */
  Handle rehearsal(long[] state, int process);

  /** Has a process begin the next generation. If that throws, the last one is still whole. */
  void begin(long generation, int process, long[] state);

  /** Erases a generation that nobody is in. */
  void erase(long generation);
}
