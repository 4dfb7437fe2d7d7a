package dev.womsim.womcodes.tabular;

import dev.womsim.womcodes.code.Bits;
import dev.womsim.womcodes.code.WomCode;

/**
 * Rivest and Shamir's tabular code, as in section 2.1 of Aspnes, Censor-Hillel and Yaakobi,
 * "Concurrent Use of Write-Once Memory".
 *
 * <p>An m-bit value lives in k rows. A row is an m-bit increment followed by a unary count of ℓ
 * cells, and the value is the sum of increment × count over the rows, modulo 2<sup>m</sup> (their
 * formula 1). A write counts up an active row that has the difference as its increment, or else
 * starts an unused row. A long run of writes costs little more than one cell each, provided that ℓ
 * is much larger than m, and k than 2<sup>m</sup>.
 *
 * <p>Values are worked on in 32-bit limbs, least significant first, so m can be of any width.
 */
public final class Tabular implements WomCode {
  /** The most cells in a group. */
  public static final int MAX_CELLS = 1 << 24;

  private static final int LIMB = 32;

  /** Each thread's room for the limbs of a difference. */
  private static final ThreadLocal<long[]> DIFFERENCE = ThreadLocal.withInitial(() -> new long[1]);

  private final int m;
  private final int k;
  private final int l;

  /**
   * Returns the code for {@code m} bits in {@code k} rows with counts of {@code l} cells.
   *
   * @throws IllegalArgumentException unless all are positive and k(m + l) is within the limit
   */
  public Tabular(int m, int k, int l) {
    this.m = m;
    this.k = k;
    this.l = l;
    if (m < 1 || k < 1 || l < 1 || k * ((long) m + l) > MAX_CELLS) {
      throw new IllegalArgumentException(
          name()
              + " is impossible: use M, K and L of at least 1, with K(M+L) at most "
              + MAX_CELLS);
    }
  }

  @Override
  public String name() {
    return "tabular:" + m + ":" + k + ":" + l;
  }

  @Override
  public int dataBits() {
    return m;
  }

  @Override
  public int cells() {
    return k * (m + l);
  }

  /**
   * A write fails once all rows are used and its increment has no active row. At worst, every other
   * increment has a row with a count of one by then, and only the remaining rows are full.
   */
  @Override
  public int sureWrites() {
    int barelyUsed = m >= Integer.SIZE - 1 ? k : Math.min(k, (1 << m) - 2);
    return barelyUsed + (k - barelyUsed) * l;
  }

  @Override
  public boolean write(byte[] data, long dataAt, byte[] cells, long cellAt) {
    long[] difference = DIFFERENCE.get();
    if (difference.length < limbs()) {
      difference = new long[limbs()];
      DIFFERENCE.set(difference);
    }
    if (!subtract(data, dataAt, cells, cellAt, difference)) {
      return true;
    }
    for (int i = 0; i < k; i++) {
      long row = rowAt(cellAt, i);
      int count = count(cells, row);
      if (count == 0 && isBlank(cells, row)) {
        // Rows are used in order, so no active row is left to look at.
        for (int limb = 0; limb < limbs(); limb++) {
          putLimb(cells, row, limb, difference[limb]);
        }
      }
      if (count < l
          && hasIncrement(cells, row, difference)
          && Bits.get(cells, row + m + count, 1) == 0) {
        Bits.put(cells, row + m + count, 1, 1);
        return true;
      }
    }
    return false;
  }

  @Override
  public void read(byte[] cells, long cellAt, byte[] data, long dataAt) {
    long sum = 0;
    for (int limb = 0; limb < limbs(); limb++) {
      sum = (sum >> LIMB) + sumOfRows(cells, cellAt, limb);
      putLimb(data, dataAt, limb, sum);
    }
  }

  /** Computes the data minus the stored value, and tells whether that is other than zero. */
  private boolean subtract(byte[] data, long dataAt, byte[] cells, long cellAt, long[] difference) {
    long rest = 0;
    long anyBit = 0;
    for (int limb = 0; limb < limbs(); limb++) {
      rest = (rest >> LIMB) + limb(data, dataAt, limb) - sumOfRows(cells, cellAt, limb);
      difference[limb] = rest & ((1L << width(limb)) - 1);
      anyBit |= difference[limb];
    }
    return anyBit != 0;
  }

  /** Formula 1 for one limb, with its carry on top. The limit on cells keeps it within a long. */
  private long sumOfRows(byte[] cells, long cellAt, int limb) {
    long sum = 0;
    for (int i = 0; i < k; i++) {
      long row = rowAt(cellAt, i);
      sum += limb(cells, row, limb) * count(cells, row);
    }
    return sum;
  }

  private int count(byte[] cells, long row) {
    int count = 0;
    for (int done = 0; done < l; done += Long.SIZE) {
      count += Long.bitCount(Bits.get(cells, row + m + done, Math.min(Long.SIZE, l - done)));
    }
    return count;
  }

  /** A row with no count has an increment only after a tear or a flip. */
  private boolean isBlank(byte[] cells, long row) {
    for (int limb = 0; limb < limbs(); limb++) {
      if (limb(cells, row, limb) != 0) {
        return false;
      }
    }
    return true;
  }

  private boolean hasIncrement(byte[] cells, long row, long[] increment) {
    for (int limb = 0; limb < limbs(); limb++) {
      if (limb(cells, row, limb) != increment[limb]) {
        return false;
      }
    }
    return true;
  }

  private long rowAt(long cellAt, int row) {
    return cellAt + (long) row * (m + l);
  }

  private int limbs() {
    return (m + LIMB - 1) / LIMB;
  }

  private int width(int limb) {
    return Math.min(LIMB, m - limb * LIMB);
  }

  private long limb(byte[] bytes, long valueAt, int limb) {
    return Bits.get(bytes, valueAt + m - (long) limb * LIMB - width(limb), width(limb));
  }

  private void putLimb(byte[] bytes, long valueAt, int limb, long value) {
    Bits.put(bytes, valueAt + m - (long) limb * LIMB - width(limb), width(limb), value);
  }
}
