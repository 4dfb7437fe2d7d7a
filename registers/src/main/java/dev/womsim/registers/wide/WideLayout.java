package dev.womsim.registers.wide;

import dev.womsim.registers.memory.TooFewCellsException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How a {@link WideRegister} divides its bits and its cells: first the selector, and then two
 * buffers, each with the cells of its fields interleaved.
 *
 * @param fields those of one buffer
 */
record WideLayout(int bits, int selectorBits, int selectorCells, int fields, int fieldCells) {
  // A read looks at a cell for each number of each field, which these two keep in bounds.
  private static final int MOST_SELECTOR_BITS = 8;
  private static final int MOST_FIELD_BITS = 10;

  /** Cells past this stay clear, so that places in a field fit an int. */
  private static final int MOST_CELLS = 1 << 30;

  /**
   * Returns the layout that promises most writes of random values. The choice is part of the
   * format, and must never change.
   */
  static WideLayout of(int bits, long available) {
    TooFewCellsException.require((double) leastCells(bits), available);
    int cells = (int) Math.min(available, MOST_CELLS);
    Split best = new Split(bits, 0, bits);
    int most = 0;
    for (Split split : splits(bits)) {
      for (int step = MOST_CELLS; step > 0; step /= 2) {
        if (step <= cells - most && split.cellsFor(most + step) <= cells) {
          most += step;
          best = split;
        }
      }
    }
    if (best.fields == 0) {
      return new WideLayout(bits, bits, cells, 0, 0);
    }
    int fieldCells = (int) ((cells - best.selectorCellsFor(most)) / (2L * best.fields));
    return new WideLayout(
        bits, best.selectorBits, cells - 2 * best.fields * fieldCells, best.fields, fieldCells);
  }

  static long leastCells(int bits) {
    return splits(bits).stream().mapToLong(split -> split.cellsFor(1)).min().orElseThrow();
  }

  CosetField selector() {
    return new CosetField(0, 1, selectorCells, selectorBits, 0);
  }

  CosetField[] buffer(int which) {
    long first = selectorCells + (long) which * fields * fieldCells;
    CosetField[] buffer = new CosetField[fields];
    Arrays.setAll(
        buffer, field -> new CosetField(first + field, fields, fieldCells, widthOf(field), 1));
    return buffer;
  }

  /** The fields share what the selector leaves, the wider ones coming last. */
  int widthOf(int field) {
    return (bits - selectorBits + field) / fields;
  }

  private static List<Split> splits(int bits) {
    List<Split> splits = new ArrayList<>();
    for (int selector = 0; selector <= Math.min(bits, MOST_SELECTOR_BITS); selector++) {
      int rest = bits - selector;
      for (int fields = (rest + MOST_FIELD_BITS - 1) / MOST_FIELD_BITS; fields <= rest; fields++) {
        splits.add(new Split(bits, selector, fields));
      }
    }
    return splits;
  }

  private record Split(int bits, int selectorBits, int fields) {
    long cellsFor(int writes) {
      return selectorCellsFor(writes) + (fields == 0 ? 0 : 2L * fields * fieldCellsFor(writes));
    }

    /**
     * It ends with the first of its numbers, which lies some standard deviations above the mean.
     */
    long selectorCellsFor(int writes) {
      int numbers = 1 << selectorBits;
      return Math.max(
          numbers, (long) Math.ceil(writes + Math.sqrt((double) selectorBits * writes * numbers)));
    }

    /** It takes every other write, with two cells once a number is used up. */
    long fieldCellsFor(int writes) {
      int numbers = (1 << ((bits - selectorBits + fields - 1) / fields)) - 1;
      double own = writes / 2.0;
      return Math.max(
          numbers, (long) Math.ceil(own + 0.5 * Math.sqrt(own * numbers) + Math.sqrt(numbers)));
    }
  }
}
