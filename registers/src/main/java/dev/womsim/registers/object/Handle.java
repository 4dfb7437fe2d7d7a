package dev.womsim.registers.object;

import java.math.BigInteger;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/**
 * One process's access to a concurrent object, with that process's private state. Handles of
 * different processes may be used at once; each one by one thread at a time.
 */
public interface Handle {
  /** Returns a handle that keeps no state of its own. */
  static Handle of(LongSupplier read, LongConsumer write) {
    return new Handle() {
      @Override
      public long read() {
        return read.getAsLong();
      }

      @Override
      public void write(long value) {
        write.accept(value);
      }
    };
  }

  /** Returns the object's value. */
  long read();

  /**
   * Writes a value or, on a counter, adds it.
   *
   * @throws dev.womsim.registers.memory.OutOfCellsException if the cells have run out; the object
   *     keeps its value
   */
  void write(long value);

  /** Reads a value of any width. */
  default BigInteger readWide() {
    return BigInteger.valueOf(read());
  }

  /** Writes a value of any width that the object has room for. */
  default void writeWide(BigInteger value) {
    write(value.longValueExact());
  }

  /** Returns what {@link Renewable#startingAt} needs. No write may be under way. */
  default long[] state() {
    return new long[] {read()};
  }
}
