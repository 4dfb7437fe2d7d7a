package dev.womsim.registers.wide;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.OutOfCellsException;
import java.util.Arrays;

/**
 * A process's copy of a field whose value is the XOR of the numbers of its set cells, as in the
 * Hamming coset code. The numbers repeat along the field, and the cells of one number are set in
 * order. So a change usually takes one cell, and a look at one cell for each number finds all news.
 *
 * <p>Once a number's cells are used up, a change takes two or three cells whose XOR is that number.
 */
final class CosetField {
  private final long first;
  private final int stride;
  private final int cells;
  private final int lowest;

  /** For each number, the place in the field of its first cell that is not known to be set. */
  private final int[] next;

  private int value;
  private long weight;

  /**
   * Takes a field of so many cells, which lie a stride apart.
   *
   * @param lowest the first number: 0 if a cell must be set even for no change, and else 1
   */
  CosetField(long first, int stride, int cells, int bits, int lowest) {
    this.first = first;
    this.stride = stride;
    this.cells = cells;
    this.lowest = lowest;
    this.next = new int[1 << bits];
    Arrays.setAll(next, number -> number < lowest ? cells : number - lowest);
  }

  int value() {
    return value;
  }

  /** Returns the number of set cells. */
  long weight() {
    return weight;
  }

  /** Reads on to the first clear cell of each number, and tells whether any set one was new. */
  boolean catchUp(Memory memory) {
    long before = weight;
    for (int number = lowest; number < next.length; number++) {
      while (has(number) && memory.read(cellOf(number))) {
        take(number);
      }
    }
    return weight > before;
  }

  /** Tells whether a number has a clear cell left. */
  boolean has(int number) {
    return next[number] < cells;
  }

  /** Notes the next cell of a number as set, and returns that cell. */
  long take(int number) {
    long cell = cellOf(number);
    next[number] += next.length - lowest;
    value ^= number;
    weight++;
    return cell;
  }

  /**
   * Returns the fewest numbers, up to three, whose cells would give the field a value.
   *
   * @throws OutOfCellsException if there are none
   */
  int[] numbersFor(int wanted) {
    int change = value ^ wanted;
    if (change == 0) {
      return new int[0];
    }
    if (has(change)) {
      return new int[] {change};
    }
    int half = halfOf(change);
    if (half > 0) {
      return new int[] {half, half ^ change};
    }
    // No pair gives the change and it has no cell itself, so the three numbers differ.
    for (int third = 1; third < next.length; third++) {
      half = has(third) ? halfOf(change ^ third) : 0;
      if (half > 0) {
        return new int[] {third, half, half ^ third ^ change};
      }
    }
    throw new OutOfCellsException("a field of a buffer is used up");
  }

  /**
   * Returns one of the two numbers with this XOR that have most cells left, or 0 if no two have.
   */
  private int halfOf(int change) {
    int best = 0;
    int earliest = cells;
    for (int number = 1; number < next.length; number++) {
      int place = Math.max(next[number], next[number ^ change]);
      if (place < earliest) {
        earliest = place;
        best = number;
      }
    }
    return best;
  }

  private long cellOf(int number) {
    return first + (long) next[number] * stride;
  }
}
