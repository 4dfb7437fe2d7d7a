package dev.womsim.device.image.cells;

import dev.womsim.device.image.store.Words;
import java.util.function.BooleanSupplier;

/**
 * Arithmetic on the levels of cells, a word at a time. Arrays are in the papers' polarity, begin
 * with a whole cell, and have {@link #SLACK} zeros after their length.
 */
public final class Levels {
  public static final int SLACK = Long.BYTES;
  public static final int NONE = -1;

  private final int bits;

  /** The bytes that are worked on at once, which hold whole cells: 6 for cells of 3 bits. */
  private final int step;

  private final long all;
  private final long lowBits;
  private final long highBits;

  Levels(int bitsPerCell) {
    this.bits = bitsPerCell;
    this.step = Long.BYTES - Long.BYTES % bits;
    this.all = -1L >>> (Long.SIZE - step * Byte.SIZE);
    this.lowBits = Long.divideUnsigned(all, (1L << bits) - 1);
    this.highBits = lowBits << (bits - 1);
  }

  /** Returns the nearest column at or before one where an array may begin. */
  public int alignDown(int column) {
    return column - column % step;
  }

  public int alignUp(int column) {
    return alignDown(column + step - 1);
  }

  /** Returns a programmed bit that the first cell to be lowered would lose, or {@link #NONE}. */
  public int firstLowered(byte[] before, byte[] after, int length) {
    if (losesNoBit(before, after, length)) {
      return NONE;
    }
    for (int i = 0; i < length; i += step) {
      long old = Words.get(before, i);
      long wanted = Words.get(after, i);
      long lost = old & ~wanted;
      if (lost != 0 && (lost &= whole(lowered(old, wanted))) != 0) {
        return i * Byte.SIZE + Long.numberOfTrailingZeros(lost);
      }
    }
    return NONE;
  }

  /** Gives each cell the higher of its two levels. */
  public void keepHigher(byte[] before, byte[] after, int length) {
    for (int i = 0; i < length; i += step) {
      restore(before, after, i, lowered(Words.get(before, i), Words.get(after, i)));
    }
  }

  public int countChanged(byte[] before, byte[] after, int length) {
    int changed = 0;
    if (bits == 1) {
      // The usual chip, in a loop that the compiler unrolls.
      for (int i = 0; i < length; i += Long.BYTES) {
        changed += Long.bitCount(Words.get(before, i) ^ Words.get(after, i));
      }
      return changed;
    }
    for (int i = 0; i < length; i += step) {
      changed += Long.bitCount(nonZero(Words.get(before, i) ^ Words.get(after, i)));
    }
    return changed;
  }

  /** Counts the cells that a program changes in an erased page. */
  public int countProgrammed(ProgramData data) {
    if (bits == 1) {
      return data.programmedBits();
    }
    int programmed = 0;
    for (int i = alignDown(data.column()); i < data.column() + data.length(); i += step) {
      programmed += Long.bitCount(nonZero(data.wordAt(i)));
    }
    return programmed;
  }

  /** Asks of each cell that would change, in order, whether it does, and puts the others back. */
  public void changeOnly(byte[] before, byte[] after, int length, BooleanSupplier changes) {
    for (int i = 0; i < length; i += step) {
      long unchanged = 0;
      long left = nonZero(Words.get(before, i) ^ Words.get(after, i));
      for (; left != 0; left &= left - 1) {
        unchanged |= changes.getAsBoolean() ? 0 : Long.lowestOneBit(left);
      }
      restore(before, after, i, unchanged);
    }
  }

  /** Makes each cell's level 1 if it is any above 0. */
  public void flatten(byte[] cells, int length) {
    for (int i = 0; bits > 1 && i < length; i += step) {
      long word = Words.get(cells, i);
      Words.set(cells, i, (word & ~all) | nonZero(word));
    }
  }

  /** The usual answer, from a loop with no branch. */
  private static boolean losesNoBit(byte[] before, byte[] after, int length) {
    long lost = 0;
    for (int i = 0; i < length; i += Long.BYTES) {
      lost |= Words.get(before, i) & ~Words.get(after, i);
    }
    return lost == 0;
  }

  // In the sets of cells below, a cell stands for its lowest bit.

  private long nonZero(long word) {
    long any = word;
    for (int shift = 1; shift < bits; shift++) {
      any |= word >>> shift;
    }
    return any & lowBits;
  }

  /** The top bits decide where they differ. Elsewhere a subtraction does, which they fence in. */
  private long lowered(long before, long after) {
    long restNotLower = (after | highBits) - (before & ~highBits);
    long lower = (before & ~after) | (~(before ^ after) & ~restNotLower);
    return (lower & highBits) >>> (bits - 1);
  }

  private long whole(long cells) {
    return cells * ((1L << bits) - 1);
  }

  private void restore(byte[] before, byte[] after, int at, long cells) {
    long mask = whole(cells);
    Words.set(after, at, (Words.get(before, at) & mask) | (Words.get(after, at) & ~mask));
  }
}
