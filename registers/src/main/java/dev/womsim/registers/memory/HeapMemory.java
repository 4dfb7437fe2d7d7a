package dev.womsim.registers.memory;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicLongArray;

/** Cells in an atomic array. */
final class HeapMemory implements Memory {
  private static final long MAX_CELLS = 1L << 36;

  private final AtomicLongArray words;
  private final long cells;

  HeapMemory(long cells) {
    if (cells < 0 || cells > MAX_CELLS) {
      throw new IllegalArgumentException(cells + " cells are impossible: use 0 to " + MAX_CELLS);
    }
    this.words = new AtomicLongArray((int) ((cells + Long.SIZE - 1) / Long.SIZE));
    this.cells = cells;
  }

  @Override
  public long cells() {
    return cells;
  }

  @Override
  public boolean read(long cell) {
    return (words.get(wordOf(cell)) & 1L << cell) != 0;
  }

  @Override
  public void set(long cell) {
    int word = wordOf(cell);
    long seen;
    do {
      seen = words.get(word);
    } while (!words.compareAndSet(word, seen, seen | 1L << cell));
  }

  private int wordOf(long cell) {
    return (int) (Objects.checkIndex(cell, cells) / Long.SIZE);
  }
}
