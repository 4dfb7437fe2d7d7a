package dev.womsim.registers.object;

/**
 * One process's access to a concurrent object, with that process's private state. Handles of
 * different processes may be used at once; each one by one thread at a time.
 */
public interface Handle {
  /** Returns the object's value. */
  long read();

  /**
   * Writes a value or, on a counter, adds it.
   *
   * @throws OutOfCellsException if the cells have run out; the object keeps its value
   */
  void write(long value);

  /** Returns what {@link Renewable#startingAt} needs. No write may be under way. */
  default long[] state() {
    return new long[] {read()};
  }
}
