package dev.womsim.device.ftl.medium;

import dev.womsim.device.nand.Chip;

/**
 * Exchanges the first spare byte of each page with the one that marks a bad block, which would
 * otherwise lie within a tag.
 */
final class MovedMark extends PageView {
  private final int first;
  private final int mark;
  private final byte[] raw;

  MovedMark(Chip chip, int markColumn) {
    super(chip, chip.profile());
    this.first = chip.geometry().pageSize();
    this.mark = markColumn;
    this.raw = new byte[chip.geometry().rawPageSize()];
  }

  @Override
  public void read(int block, int page, int column, byte[] into, int offset, int length) {
    if (misses(column, length)) {
      chip.read(block, page, column, into, offset, length);
      return;
    }
    int start = Math.min(column, first);
    chip.read(block, page, start, raw, start, Math.max(column + length, mark + 1) - start);
    exchange();
    System.arraycopy(raw, column, into, offset, length);
  }

  @Override
  public void program(int block, int page, int column, byte[] from, int offset, int length) {
    if (misses(column, length)) {
      chip.program(block, page, column, from, offset, length);
      return;
    }
    if (column > first || column + length <= mark) {
      chip.read(block, page, first, raw, first, mark + 1 - first);
      exchange();
    }
    System.arraycopy(from, offset, raw, column, length);
    exchange();
    int start = Math.min(column, first);
    chip.program(block, page, start, raw, start, Math.max(column + length, mark + 1) - start);
  }

  private boolean misses(int column, int length) {
    return length == 0 || column > mark || column + length <= first;
  }

  private void exchange() {
    byte held = raw[first];
    raw[first] = raw[mark];
    raw[mark] = held;
  }
}
