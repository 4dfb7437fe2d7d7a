package dev.womsim.device.image;

import dev.womsim.device.nand.Geometry;

/**
 * Where everything lies in an image; {@code docs/image-format.md} is the specification.
 *
 * <p>An image is a row of equal regions. The first holds the header, the block table and the cells.
 * Each further one is a wear plane: it has one binary digit of a cell's wear at the offset where
 * the first region has the cell. Cells are stored in the papers' polarity, so a hole is erased.
 */
record ImageLayout(Geometry geometry) {
  static final int FORMAT_VERSION = 1;

  // The header's fixed part.
  static final int MAGIC = 0;
  static final int VERSION = 8;
  static final int BLOCKS = 12;
  static final int PAGES_PER_BLOCK = 16;
  static final int PAGE_SIZE = 20;
  static final int SPARE_SIZE = 24;
  static final int CHECKSUM = 28;

  // The header's words that change.
  static final int READS = 64;
  static final int PROGRAMS = 72;
  static final int ERASES = 80;
  static final int CELLS_PROGRAMMED = 88;
  static final int WEAR_PLANES = 96;
  static final int CELL_WEAR_STOPPED = 104;

  static final int HEADER_SIZE = 4096;
  static final int MAX_WEAR_PLANES = 62;

  /** The words of a block's entry in the block table, in order. */
  enum BlockWord {
    ERASES(0),
    /** One more than the highest page programmed since the last erase, or 0. */
    USED_PAGES(8),
    /** How many wear planes hold digits for this block. */
    WEAR_DIGITS(16),
    /** What to subtract from the block's wear counters, 0 or 1. */
    WEAR_BIAS(24);

    private final int offset;

    BlockWord(int offset) {
      this.offset = offset;
    }
  }

  private static final int BLOCK_ENTRY_SIZE = 32;

  /** A multiple of the mapping granularity of every common system. */
  private static final int REGION_ALIGNMENT = 1 << 16;

  long offsetOf(int block, BlockWord word) {
    return HEADER_SIZE + (long) block * BLOCK_ENTRY_SIZE + word.offset;
  }

  /** Returns the bytes from one page to the next: its cells, padded to whole words. */
  int pageStride() {
    return (int) roundUp(geometry.rawPageSize(), Long.BYTES);
  }

  long blockStride() {
    return (long) geometry.pagesPerBlock() * pageStride();
  }

  /** Returns where a page's cells begin, and refuses a page that the chip does not have. */
  long offsetOfPage(int block, int page) {
    requireBelow("block", block, geometry.blocks());
    requireBelow("page", page, geometry.pagesPerBlock());
    return firstCell() + block * blockStride() + (long) page * pageStride();
  }

  long regionSize() {
    return roundUp(firstCell() + geometry.blocks() * blockStride(), REGION_ALIGNMENT);
  }

  static void requireBelow(String what, int index, int limit) {
    if (index < 0 || index >= limit) {
      throw new IndexOutOfBoundsException(
          what + " " + index + " is outside the chip: use 0 to " + (limit - 1));
    }
  }

  long firstCell() {
    return roundUp(HEADER_SIZE + (long) geometry.blocks() * BLOCK_ENTRY_SIZE, HEADER_SIZE);
  }

  private static long roundUp(long value, int powerOfTwo) {
    return (value + powerOfTwo - 1) & -powerOfTwo;
  }
}
