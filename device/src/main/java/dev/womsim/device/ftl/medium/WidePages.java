package dev.womsim.device.ftl.medium;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Polarity;

/**
 * Adds the first spare bytes of each page to its data area, for packed slots whose parity lies
 * among their data. They make way for the mark of a bad block, by one byte.
 */
public final class WidePages extends PageView {
  /** Where the chip has the mark, and where this view has it. */
  private final int mark;

  private final int ownMark;
  private final byte[] raw;

  public WidePages(Chip chip, Geometry pages) {
    super(chip, chip.profile().withGeometry(pages));
    this.mark = chip.geometry().pageSize();
    this.ownMark = pages.pageSize();
    this.raw = new byte[pages.rawPageSize()];
  }

  @Override
  public void read(int block, int page, int column, byte[] into, int offset, int length) {
    int from = column > ownMark ? column : Math.min(column, mark);
    int to = column + length <= mark ? column + length : Math.max(column + length, ownMark + 1);
    chip.read(block, page, from, raw, from, to - from);
    byte held = raw[mark];
    System.arraycopy(raw, mark + 1, raw, mark, ownMark - mark);
    raw[ownMark] = held;
    System.arraycopy(raw, column, into, offset, length);
  }

  /** No program sets the mark. */
  @Override
  public void program(int block, int page, int column, byte[] from, int offset, int length) {
    System.arraycopy(from, offset, raw, column, length);
    System.arraycopy(raw, mark, raw, mark + 1, ownMark - mark);
    raw[mark] = Polarity.ERASED;
    int start = placeOf(column);
    chip.program(block, page, start, raw, start, placeOf(column + length) - start);
  }

  private int placeOf(int boundary) {
    return boundary > mark && boundary <= ownMark ? boundary + 1 : boundary;
  }
}
