package dev.womsim.womcodes.womv;

import dev.womsim.womcodes.code.Bits;
import dev.womsim.womcodes.code.WomCode;

/**
 * WOM-v(k, n) of Jaffer, Mahdaviani and Schroeder: a cell of 2<sup><i>n</i></sup> levels means its
 * level modulo 2<sup><i>k</i></sup>. A write raises it to the next level with the right meaning.
 */
public final class WomV implements WomCode {
  /** The bits of a cell, unless a name says otherwise. */
  public static final int USUAL_CELL_BITS = 4;

  private final int k;
  private final int n;

  /**
   * Takes cells of 2 or 4 bits, and fewer bits of data; or throws an {@link
   * IllegalArgumentException}.
   */
  public WomV(int dataBits, int cellBits) {
    this.k = dataBits;
    this.n = cellBits;
    if ((n != 2 && n != USUAL_CELL_BITS) || k < 1 || k >= n) {
      throw new IllegalArgumentException(
          name() + " is impossible: use womv:1, womv:2 or womv:3, or womv:1:2 for cells of 2 bits");
    }
  }

  @Override
  public String name() {
    return "womv:" + k + (n == USUAL_CELL_BITS ? "" : ":" + n);
  }

  @Override
  public int dataBits() {
    return k;
  }

  @Override
  public int cells() {
    return 1;
  }

  @Override
  public int bitsPerCell() {
    return n;
  }

  @Override
  public int sureWrites() {
    return ((1 << n) - 1) / ((1 << k) - 1);
  }

  @Override
  public boolean write(byte[] data, long dataAt, byte[] cells, long cellAt) {
    long level = Bits.get(cells, cellAt, n);
    long raised = level + ((Bits.get(data, dataAt, k) - level) & ((1 << k) - 1));
    if (raised >= 1 << n) {
      return false;
    }
    Bits.put(cells, cellAt, n, raised);
    return true;
  }

  @Override
  public void read(byte[] cells, long cellAt, byte[] data, long dataAt) {
    Bits.put(data, dataAt, k, Bits.get(cells, cellAt, n));
  }
}
