package dev.womsim.registers.word;

import dev.womsim.registers.memory.Memory;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Values of any width, to and from the forms that cells and headers have. */
public final class Wide {
  private Wide() {}

  /** Returns the number whose binary digits are these, the lowest at index 0. */
  public static BigInteger of(BitSet digits) {
    byte[] lowFirst = digits.toByteArray();
    byte[] highFirst = new byte[lowFirst.length];
    for (int i = 0; i < lowFirst.length; i++) {
      highFirst[lowFirst.length - 1 - i] = lowFirst[i];
    }
    return new BigInteger(1, highFirst);
  }

  /** Returns so many words of a value, the lowest first. */
  public static long[] toWords(BigInteger value, int words) {
    return IntStream.range(0, words)
        .mapToLong(word -> value.shiftRight(word * Long.SIZE).longValue())
        .toArray();
  }

  /** Returns so many bits of a value, from one on. */
  public static BigInteger field(BigInteger value, int first, int width) {
    BigInteger rest = value.shiftRight(first);
    return rest.subtract(rest.shiftRight(width).shiftLeft(width));
  }

  /** Reads all cells of a memory as one number, most significant first, at a step a cell. */
  public static BigInteger read(Memory field) {
    int width = Math.toIntExact(field.cells());
    BitSet digits = new BitSet(width);
    for (int cell = 0; cell < width; cell++) {
      digits.set(width - 1 - cell, field.read(cell));
    }
    return of(digits);
  }

  /** Writes a number into all cells of a clear memory, at a step for each 1. */
  public static void write(Memory field, BigInteger value) {
    if (value.signum() < 0 || value.bitLength() > field.cells()) {
      throw new IllegalArgumentException("the value does not fit in " + field.cells() + " bits");
    }
    for (int digit = value.bitLength() - 1; digit >= 0; digit--) {
      if (value.testBit(digit)) {
        field.set(field.cells() - 1 - digit);
      }
    }
  }

  /** Writes a number as {@link #write} does, but with {@link Memory#setAll}. */
  public static void writeAtOnce(Memory field, BigInteger value) {
    field.setAll(
        IntStream.range(0, value.bitLength())
            .filter(value::testBit)
            .mapToLong(digit -> field.cells() - 1 - digit)
            .toArray());
  }

  /** Returns the number that has these words, the lowest first. */
  public static BigInteger ofWords(long... words) {
    return of(BitSet.valueOf(words));
  }
}
