package dev.womsim.womcodes.ribbon;

import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * Rows of {@link #WIDTH} words, each known by where it begins. First come the random ones of the
 * band, on which images rely, and then those that elimination makes of them.
 */
final class Rows {
  static final int WIDTH = 4;

  /** The band's rows repeat after so many. */
  private static final int PERIOD = 1 << 12;

  /** Where the rows begin that may be overwritten. */
  static final int FIRST_SPARE = PERIOD * WIDTH;

  private static final long[] RANDOM =
      LongStream.rangeClosed(1, FIRST_SPARE).map(Rows::mix).toArray();

  private Rows() {}

  /** Returns the band's rows, with room for so many more. */
  static long[] withSpare(int count) {
    return Arrays.copyOf(RANDOM, FIRST_SPARE + count * WIDTH);
  }

  /** Returns the row of a bit of the message. */
  static int of(int bit) {
    return (bit & (PERIOD - 1)) * WIDTH;
  }

  /** Returns in its lowest bit the XOR of those cells of a window that a row selects. */
  static int parity(long[] rows, int row, long a, long b, long c, long d) {
    long sum = (rows[row] & a) ^ (rows[row + 1] & b) ^ (rows[row + 2] & c) ^ (rows[row + 3] & d);
    return Long.bitCount(sum);
  }

  /** Returns the lowest bit of a number in all bits of a word. */
  static long spread(int number) {
    return (long) number << (Long.SIZE - 1) >> (Long.SIZE - 1);
  }

  /** Returns the parities of a window for those of 64 bits of the message that are chosen. */
  static long parities(int firstBit, long chosen, long[] cells, int word) {
    long a = cells[word];
    long b = cells[word + 1];
    long c = cells[word + 2];
    long d = cells[word + 3];
    long parities = 0;
    for (long left = chosen; left != 0; left &= left - 1) {
      int row = of(firstBit + Long.numberOfTrailingZeros(left));
      parities |= Long.lowestOneBit(left) & spread(parity(RANDOM, row, a, b, c, d));
    }
    return parities;
  }

  /** Gives well-mixed bits for a number, the same on every JVM. */
  private static long mix(long number) {
    long mixed = number;
    for (int round = 0; round < 3; round++) {
      mixed *= 0x9E37_79B9_7F4A_7C15L;
      mixed ^= mixed >>> Integer.SIZE;
    }
    return mixed;
  }
}
