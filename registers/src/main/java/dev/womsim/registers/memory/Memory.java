package dev.womsim.registers.memory;

import dev.womsim.device.nand.Chip;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Write-once bits, which are all that the processes of an algorithm share. A cell starts clear and
 * can only be set. Each {@link #read} and {@link #set} is atomic, and is one <em>step</em>.
 */
public interface Memory {
  /** Returns new memory on the heap. */
  static Memory onHeap(long cells) {
    return new HeapMemory(cells);
  }

  /**
   * Returns the data cells of a chip's block, as they stand. A set cell is a programmed one, and
   * setting it again costs no program.
   */
  static Memory onFlash(Chip chip, int block) {
    return new FlashMemory(chip.cellsOf(block), chip.geometry().pageSize() * Byte.SIZE);
  }

  /** Returns the number of cells. */
  long cells();

  /** Tells whether a cell is set. */
  boolean read(long cell);

  /** Sets a cell. */
  void set(long cell);

  /**
   * Sets cells whose order does not matter: other processes, and a power cut, can see any part of
   * them. It takes a step for each, but on flash only one program for each page.
   */
  default void setAll(long... cells) {
    for (long cell : cells) {
      set(cell);
    }
  }

  /** Throws a fair die, from 0. It is here so that the checker can try each outcome. */
  default int roll(int sides) {
    return ThreadLocalRandom.current().nextInt(sides);
  }

  /** Reads a number, most significant cell first. It takes a step a cell, and is not atomic. */
  default long readField(long first, int width) {
    long value = 0;
    for (int i = 0; i < width; i++) {
      value = value << 1 | (read(first + i) ? 1 : 0);
    }
    return value;
  }

  /** Writes a number into clear cells. It takes a step for each 1, and is not atomic. */
  default void writeField(long first, int width, long value) {
    if (Long.SIZE - Long.numberOfLeadingZeros(value) > width) {
      throw new IllegalArgumentException(value + " does not fit in " + width + " bits");
    }
    for (int i = 0; i < width; i++) {
      if ((value >>> (width - 1 - i) & 1) == 1) {
        set(first + i);
      }
    }
  }

  /** Returns a part of this memory, numbered from 0. */
  default Memory slice(long first, long cells) {
    Objects.checkFromIndexSize(first, cells, cells());
    return new Slice(this, first, cells);
  }

  /** Returns the part of this memory from a cell on. */
  default Memory from(long first) {
    return slice(first, cells() - first);
  }
}
