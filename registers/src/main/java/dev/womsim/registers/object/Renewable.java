package dev.womsim.registers.object;

import dev.womsim.registers.memory.Memory;
import java.util.function.BiFunction;
import java.util.function.LongUnaryOperator;

/** An algorithm whose object can go on in fresh memory. */
public interface Renewable extends Algorithm {
  /**
   * Returns the algorithm for an object that has this {@link Handle#state} when its memory is
   * clear. A state of zeros gives the object's usual start.
   */
  Algorithm startingAt(long[] state);

  /**
   * Returns the same object in its newest layout. Cells do not name their layout, so an algorithm
   * keeps the one that it was released with, and a better one is used only where a block's header
   * says so.
   */
  default Renewable revised() {
    return this;
  }

  /** Returns the length of the state. */
  default int stateWords() {
    return 1;
  }

  /** Returns the cells that have been taken, whether set or not. No write may be under way. */
  long cellsTaken(Memory memory);

  /**
   * Tells whether no stopped write has left cells that a later write could bring to light. Such a
   * write is like a slow one, and may yet take effect; a renewal puts an end to it. No operation
   * may be under way.
   *
   * @param start the state that the object {@linkplain #startingAt started at} in this memory
   */
  default boolean isSettled(Memory memory, long[] start) {
    return true;
  }

  /** Returns this object behind a translation of what is written and of what is read. */
  default Renewable seenThrough(LongUnaryOperator written, LongUnaryOperator read) {
    return wrapping((process, handle) -> new Translated(handle, written, read, false));
  }

  /** Returns this object with each process's handle wrapped, also after a renewal. */
  default Renewable wrapping(BiFunction<Integer, Handle, Handle> wrapper) {
    return new Adapted(this, wrapper);
  }
}
