package dev.womsim.device.bch;

import java.util.Arrays;

/**
 * Chooses helper cells to program, so that a codeword's parity has every bit that its cells have
 * already. Each such bit is an equation, and each erased helper an unknown, whose column is the
 * parity of that cell alone. Columns join a Gaussian elimination one by one, until they give the
 * difference.
 */
final class ParityFitter {
  /** The columns that are tried beyond the parity's bits. Each halves the chance of failing. */
  private static final int SPARE_COLUMNS = Long.SIZE;

  private final BchCode code;
  private final int words;

  // Each row is a register, and then a bit for each column that it is the sum of.
  private final long[][] byPivot;
  private final long[] target;
  private final long[] row;
  private final long[] pivots;
  private final long[] column;

  /** The cell of each column, counted back from the data's end. */
  private final int[] cells;

  ParityFitter(BchCode code) {
    this.code = code;
    this.words = code.words;
    this.cells = new int[code.parityBits + SPARE_COLUMNS];
    this.row = new long[words + cells.length / Long.SIZE + 1];
    this.target = new long[row.length];
    this.byPivot = new long[words * Long.SIZE][row.length];
    this.pivots = new long[words];
    this.column = new long[words];
  }

  /** Takes what the parity lacks, and its programmed bits. */
  boolean fit(long[] difference, long[] stuck, byte[] data, int length, int helperBytes) {
    Arrays.fill(pivots, 0);
    load(target, difference, stuck);
    System.arraycopy(code.generator, 0, column, 0, words);
    int used = 0;
    for (int cell = 0; reduce(target, used) >= 0; cell++, code.shift(column)) {
      if (cell == helperBytes * Byte.SIZE || used == cells.length) {
        return false;
      }
      if ((data[length - 1 - cell / Byte.SIZE] >> (cell % Byte.SIZE) & 1) != 0) {
        load(row, column, stuck);
        row[words + used / Long.SIZE] = 1L << used;
        cells[used++] = cell;
        keep(reduce(row, used));
      }
    }
    for (int i = 0; i < used; i++) {
      data[length - 1 - cells[i] / Byte.SIZE] ^=
          (byte) ((target[words + i / Long.SIZE] >>> i & 1) << (cells[i] % Byte.SIZE));
    }
    return true;
  }

  private void load(long[] into, long[] register, long[] stuck) {
    Arrays.fill(into, 0);
    for (int word = 0; word < words; word++) {
      into[word] = register[word] & stuck[word];
    }
  }

  /**
   * Clears a row's lowest bits for as long as they are pivots. Returns the first that is none, or
   * -1 if all are gone.
   */
  private int reduce(long[] one, int used) {
    int end = words + used / Long.SIZE + 1;
    for (int word = 0; word < words; word++) {
      while (one[word] != 0) {
        int bit = word * Long.SIZE + Long.numberOfTrailingZeros(one[word]);
        if ((pivots[word] >>> bit & 1) == 0) {
          return bit;
        }
        long[] other = byPivot[bit];
        for (int i = word; i < end; i++) {
          one[i] ^= other[i];
        }
      }
    }
    return -1;
  }

  private void keep(int pivot) {
    if (pivot >= 0) {
      pivots[pivot / Long.SIZE] |= 1L << pivot;
      System.arraycopy(row, 0, byPivot[pivot], 0, row.length);
    }
  }
}
