package dev.womsim.womcodes.sum;

import dev.womsim.womcodes.code.Bits;
import dev.womsim.womcodes.code.WomCode;
import java.util.Arrays;

/**
 * <i>b</i> bits in 2<sup><i>b</i></sup> − 1 cells, as the sum of the numbers of the set cells. A
 * write sets the fewest free cells that add up to the change. With XOR for the sum, this is the
 * coset code of Cohen, Godlewski and Merkx on a Hamming code; modulo 2<sup><i>b</i></sup>, it is
 * Rivest and Shamir's linear code.
 */
public final class SumCode implements WomCode {
  private static final int LEAST_BITS = 2;
  private static final int MOST_BITS = 10;

  /** Each thread's room for the table of {@link #setFewest}. */
  private static final ThreadLocal<char[]> FEWEST = ThreadLocal.withInitial(() -> new char[0]);

  private final String family;
  private final int bits;
  private final boolean xor;
  private final int cells;

  private SumCode(String family, int bits, boolean xor) {
    if (bits < LEAST_BITS || bits > MOST_BITS) {
      throw new IllegalArgumentException(
          family + ":" + bits + " is impossible: use " + LEAST_BITS + " to " + MOST_BITS + " bits");
    }
    this.family = family;
    this.bits = bits;
    this.xor = xor;
    this.cells = (1 << bits) - 1;
  }

  /** Returns the Hamming coset code for 2 to 10 bits. */
  public static SumCode hamming(int bits) {
    return new SumCode("hamming", bits, true);
  }

  /** Returns the linear code for 2 to 10 bits. */
  public static SumCode linear(int bits) {
    return new SumCode("linear", bits, false);
  }

  @Override
  public String name() {
    return family + ":" + bits;
  }

  @Override
  public int dataBits() {
    return bits;
  }

  @Override
  public int cells() {
    return cells;
  }

  /**
   * The first write sets one cell, and each further one at most two while over half are free. Then
   * half are free, which make any XOR, and any sum modulo 16 or more. Exhaustive search settles the
   * small cases: modulo 8 is no worse, modulo 4 has a write less, and XOR of 4 bits has one more.
   */
  @Override
  public int sureWrites() {
    return (1 << (bits - 2)) + 1 + (xor && bits == 4 ? 1 : 0) - (!xor && bits == 2 ? 1 : 0);
  }

  @Override
  public boolean write(byte[] data, long dataAt, byte[] group, long cellAt) {
    int change = minus((int) Bits.get(data, dataAt, bits), value(group, cellAt));
    if (change == 0) {
      return true;
    }
    if (isFree(group, cellAt, change)) {
      set(group, cellAt, change);
      return true;
    }
    for (int one = 1; one <= cells; one++) {
      int other = minus(change, one);
      if (other > one && isFree(group, cellAt, one) && isFree(group, cellAt, other)) {
        set(group, cellAt, one);
        set(group, cellAt, other);
        return true;
      }
    }
    return setFewest(change, group, cellAt);
  }

  @Override
  public void read(byte[] group, long cellAt, byte[] data, long dataAt) {
    Bits.put(data, dataAt, bits, value(group, cellAt));
  }

  /** A knapsack: row n has the fewest of the first n free cells that make each sum. */
  private boolean setFewest(int change, byte[] group, long cellAt) {
    int sums = cells + 1;
    if (FEWEST.get().length < sums * sums) {
      FEWEST.set(new char[sums * sums]);
    }
    char[] fewest = FEWEST.get();
    fewest[0] = 0;
    Arrays.fill(fewest, 1, sums, (char) sums);
    int row = 0;
    for (int cell = 1; cell <= cells; cell++) {
      if (isFree(group, cellAt, cell)) {
        for (int sum = 0; sum < sums; sum++) {
          fewest[row + sums + sum] =
              (char) Math.min(fewest[row + sum], 1 + fewest[row + minus(sum, cell)]);
        }
        row += sums;
      }
    }
    if (fewest[row + change] > cells) {
      return false;
    }
    for (int cell = cells, left = change; cell >= 1; cell--) {
      if (isFree(group, cellAt, cell)) {
        row -= sums;
        if (fewest[row + sums + left] < fewest[row + left]) {
          set(group, cellAt, cell);
          left = minus(left, cell);
        }
      }
    }
    return true;
  }

  private int value(byte[] group, long cellAt) {
    int value = 0;
    for (int done = 0; done < cells; done += Long.SIZE) {
      int width = Math.min(Long.SIZE, cells - done);
      for (long set = Bits.get(group, cellAt + done, width); set != 0; set &= set - 1) {
        int cell = done + width - Long.numberOfTrailingZeros(set);
        value = xor ? value ^ cell : value + cell;
      }
    }
    return value & cells;
  }

  private int minus(int one, int other) {
    return xor ? one ^ other : (one - other) & cells;
  }

  private static boolean isFree(byte[] group, long cellAt, int cell) {
    return Bits.get(group, cellAt + cell - 1, 1) == 0;
  }

  private static void set(byte[] group, long cellAt, int cell) {
    Bits.put(group, cellAt + cell - 1, 1, 1);
  }
}
