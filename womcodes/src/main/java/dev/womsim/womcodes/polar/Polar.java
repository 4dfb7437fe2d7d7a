package dev.womsim.womcodes.polar;

import dev.womsim.womcodes.code.StretchableCode;

/**
 * A polar WOM code, after Burshtein and Strugatski: the data are the least determined indices of
 * the cells' polar transform. So reading is the transform alone, and writing is a search for cells
 * that have those indices right, keep the set ones, and set few others.
 *
 * <p>All writes use the same indices and set as few cells as they can, so nothing counts them. A
 * group is 4 KiB of cells, with as many bits as <i>t</i> writes allow. A write can fail before
 * that, for under 1% of groups.
 *
 * <p>A write first searches by successive cancellation. If that clashes with a set cell, or no
 * further write could follow, it runs 64 random searches at once and solves for a sum of them in
 * which all clashes cancel. That is what takes two writes past a sum-rate of 1.4753, the best of
 * the short codes with equal writes in Dobbelaere's tables. The indices take milliseconds to build,
 * and are cached. Each thread keeps a work space of about 50 bytes a cell. A run of another length
 * than a group is one transform.
 */
public final class Polar implements StretchableCode {
  private static final int GROUP_BYTES = 4096;

  /** The bytes of data in a group, from 2 writes on. Images rely on them. */
  private static final int[] DATA_BYTES = {
    3064, 2476, 2092, 1830, 1636, 1468, 1350, 1236, 1140, 1080, 976, 930, 910, 862, 820
  };

  private static final int LEAST_WRITES = 2;
  private static final int MOST_WRITES = LEAST_WRITES + DATA_BYTES.length - 1;

  // A length that is no power of two reaches a lower rate, and a short one a lower still.
  private static final double RATE_OF_ANY_LENGTH = 0.95;
  private static final double ROOTS_OF_LENGTH_TO_SPARE = 1.2;

  /** The share of capacity that is reached past the last of the table. */
  private static final double SHARE_OF_CAPACITY = 0.78;

  private static final int MOST_BLOCK_BYTES = PolarBlock.MAX_CELLS / Byte.SIZE;

  private final int writes;

  /** Returns the code for 2 to 16 writes, or throws an {@link IllegalArgumentException}. */
  public Polar(int writes) {
    if (writes < LEAST_WRITES || writes > MOST_WRITES) {
      throw new IllegalArgumentException(
          "polar:"
              + writes
              + " is impossible: use "
              + LEAST_WRITES
              + " to "
              + MOST_WRITES
              + " writes");
    }
    this.writes = writes;
  }

  @Override
  public String name() {
    return "polar:" + writes;
  }

  @Override
  public int dataBits() {
    return DATA_BYTES[writes - LEAST_WRITES] * Byte.SIZE;
  }

  @Override
  public int cells() {
    return GROUP_BYTES * Byte.SIZE;
  }

  @Override
  public int sureWrites() {
    return writes;
  }

  @Override
  public boolean mayFailEarly() {
    return true;
  }

  @Override
  public boolean write(byte[] data, long dataAt, byte[] cells, long cellAt) {
    return PolarBlock.write(data, dataAt, dataBits(), cells, cellAt, cells());
  }

  @Override
  public void read(byte[] cells, long cellAt, byte[] data, long dataAt) {
    PolarBlock.read(cells, cellAt, cells(), data, dataAt, dataBits());
  }

  /** A run is not cut into whole groups, which would waste most of the last one. */
  @Override
  public long encodedSize(int length) {
    double spared = ROOTS_OF_LENGTH_TO_SPARE * Math.sqrt(length);
    return (long) Math.ceil((length / RATE_OF_ANY_LENGTH + spared) * cells() / dataBits());
  }

  @Override
  public boolean encode(byte[] data, int length, byte[] cells, int offset) {
    return encodeInto(data, length, cells, offset, Math.toIntExact(encodedSize(length)));
  }

  @Override
  public void decode(byte[] cells, int offset, byte[] data, int length) {
    decodeFrom(cells, offset, Math.toIntExact(encodedSize(length)), data, length);
  }

  @Override
  public boolean encodeInto(byte[] data, int length, byte[] cells, int offset, int size) {
    if (length > size) {
      return false;
    }
    int blocks = blocksIn(size);
    for (int i = 0; i < blocks; i++) {
      long dataAt = startOf(i, blocks, length);
      long cellAt = (long) offset * Byte.SIZE + startOf(i, blocks, size);
      if (!PolarBlock.write(
          data, dataAt, shareOf(i, blocks, length), cells, cellAt, shareOf(i, blocks, size))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void decodeFrom(byte[] cells, int offset, int size, byte[] data, int length) {
    int blocks = blocksIn(size);
    for (int i = 0; i < blocks; i++) {
      long dataAt = startOf(i, blocks, length);
      long cellAt = (long) offset * Byte.SIZE + startOf(i, blocks, size);
      PolarBlock.read(
          cells, cellAt, shareOf(i, blocks, size), data, dataAt, shareOf(i, blocks, length));
    }
  }

  @Override
  public int likelyWrites(int length, int size) {
    double rate = (double) Math.max(1, length) / size;
    int likely = 1;
    while (rate <= rateOf(likely + 1)) {
      likely++;
    }
    return likely;
  }

  private static double rateOf(int writes) {
    return writes <= MOST_WRITES
        ? (double) DATA_BYTES[writes - LEAST_WRITES] / GROUP_BYTES
        : SHARE_OF_CAPACITY * StrictMath.log(writes + 1) / StrictMath.log(2) / writes;
  }

  /** Data and cells are shared evenly among as few transforms as can hold them. */
  private static int blocksIn(int size) {
    return (size + MOST_BLOCK_BYTES - 1) / MOST_BLOCK_BYTES;
  }

  /** Returns the bit at which a block's share of so many bytes begins. */
  private static long startOf(int block, int blocks, int bytes) {
    return (long) bytes * Byte.SIZE * block / blocks;
  }

  private static int shareOf(int block, int blocks, int bytes) {
    return (int) (startOf(block + 1, blocks, bytes) - startOf(block, blocks, bytes));
  }
}
