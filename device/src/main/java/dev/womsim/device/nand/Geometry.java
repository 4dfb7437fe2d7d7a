package dev.womsim.device.nand;

/**
 * The shape of a chip. A page is {@code pageSize} bytes of data area followed by {@code spareSize}
 * bytes of spare area.
 *
 * @param blocks erase blocks on the chip, up to {@link #MAX_BLOCKS}
 * @param pagesPerBlock pages in a block, up to 65,536
 * @param pageSize bytes in a page's data area: a multiple of 8, up to 65,536
 * @param spareSize bytes in a page's spare area, up to 65,536
 */
public record Geometry(int blocks, int pagesPerBlock, int pageSize, int spareSize) {
  /** The most pages that a chip can have. */
  public static final int MAX_PAGES = 1 << 30;

  /** The most blocks that a chip can have. */
  public static final int MAX_BLOCKS = 1 << 24;

  private static final int MAX_EXTENT = 1 << 16;

  /** Refuses an impossible shape with an {@link IllegalArgumentException}. */
  public Geometry {
    requireWithin("number of blocks", blocks, 1, MAX_BLOCKS);
    requireWithin("number of pages a block", pagesPerBlock, 1, MAX_EXTENT);
    requireWithin("page size", pageSize, Long.BYTES, MAX_EXTENT);
    requireWithin("spare size", spareSize, 0, MAX_EXTENT);
    if (pageSize % Long.BYTES != 0) {
      throw new IllegalArgumentException(
          "page size " + pageSize + " is impossible: use a multiple of 8, such as 4096");
    }
    if ((long) blocks * pagesPerBlock > MAX_PAGES) {
      throw new IllegalArgumentException(
          blocks
              + " blocks of "
              + pagesPerBlock
              + " pages pass the limit of "
              + MAX_PAGES
              + " pages: use fewer blocks");
    }
  }

  /** Returns the number of pages on the chip. */
  public int pages() {
    return blocks * pagesPerBlock;
  }

  /** Returns the bytes in a page, spare area included. */
  public int rawPageSize() {
    return pageSize + spareSize;
  }

  /** Returns the number of bits on the chip, spare areas included, which are its binary cells. */
  public long cells() {
    return (long) pages() * rawPageSize() * Byte.SIZE;
  }

  private static void requireWithin(String what, int value, int least, int most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          what + " " + value + " is impossible: use " + least + " to " + most);
    }
  }
}
