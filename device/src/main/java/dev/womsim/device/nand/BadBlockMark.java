package dev.womsim.device.nand;

/**
 * The mark of a bad block: a zero in the first spare byte of its first page, or in its very first
 * byte on a chip with no spare area.
 */
public final class BadBlockMark {
  /** Fewer programmed bits are taken for flips. */
  private static final int LEAST_BITS = 4;

  private BadBlockMark() {}

  /** Returns where the mark lies in a block's first page. */
  public static int column(Geometry geometry) {
    return geometry.spareSize() == 0 ? 0 : geometry.pageSize();
  }

  /** Reads a block's mark. Data that was programmed in its place may pass for one. */
  public static boolean isOn(Chip chip, int block) {
    byte[] mark = new byte[1];
    chip.read(block, 0, column(chip.geometry()), mark, 0, 1);
    return Integer.bitCount(~mark[0] & 0xFF) >= LEAST_BITS;
  }
}
