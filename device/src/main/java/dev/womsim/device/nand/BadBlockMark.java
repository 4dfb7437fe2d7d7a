package dev.womsim.device.nand;

/**
 * The mark of a bad block: a zero in its first page, where Linux looks for it. That is spare byte 5
 * on the small pages of 256 to 512 bytes, and else spare byte 0; or the very first byte on a chip
 * with no spare area.
 */
public final class BadBlockMark {
  /** Fewer programmed bits are taken for flips. */
  private static final int LEAST_BITS = 4;

  private static final int ON_SMALL_PAGES = 5;

  private BadBlockMark() {}

  /** Returns where the mark lies in the first page of a new chip's blocks. */
  public static int column(Geometry geometry) {
    int page = geometry.pageSize();
    boolean isSmall = page >= 256 && page <= 512 && geometry.spareSize() > ON_SMALL_PAGES;
    return geometry.spareSize() == 0 ? 0 : page + (isSmall ? ON_SMALL_PAGES : 0);
  }

  /** Reads a block's mark. Data that was programmed in its place may pass for one. */
  public static boolean isOn(Chip chip, int block) {
    byte[] mark = new byte[1];
    chip.read(block, 0, chip.markColumn(), mark, 0, 1);
    return Integer.bitCount(~mark[0] & 0xFF) >= LEAST_BITS;
  }
}
