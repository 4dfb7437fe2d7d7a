package dev.womsim.device.ftl;

import dev.womsim.device.nand.Geometry;

/**
 * Cuts each block into equal slots. The data areas of a block's pages count as one run of bytes, so
 * a slot may begin and end inside a page; a slot owns the spare area of the page where it ends.
 */
record SlotLayout(Geometry geometry, int dataBytes) {
  private static final int MIN_PAGE_SIZE = 64;
  static final int MIN_SPARE_SIZE = Tag.SIZE + PlainCodec.SPARE_BYTES;

  /** Returns a new codec of a scheme, or refuses a chip that cannot hold one of its slots. */
  static PageCodec codecOf(Scheme scheme, Geometry geometry) {
    int pageSize = geometry.pageSize();
    if (pageSize < MIN_PAGE_SIZE) {
      throw new IllegalArgumentException(
          "page size " + pageSize + " is too small for a drive: use at least " + MIN_PAGE_SIZE);
    }
    if (geometry.spareSize() < MIN_SPARE_SIZE) {
      throw new IllegalArgumentException(
          "spare size "
              + geometry.spareSize()
              + " has no room for a drive's tags and checksums: use at least "
              + MIN_SPARE_SIZE);
    }
    PageCodec codec = scheme.codec(pageSize, geometry.spareSize() - Tag.SIZE);
    if (!isPossible(geometry, codec.dataBytes())) {
      throw new IllegalArgumentException(
          scheme.name()
              + " does not fit: it takes "
              + codec.dataBytes()
              + " bytes for a page of "
              + pageSize
              + ", and a slot can have from one page to one block of "
              + geometry.pagesPerBlock()
              + " pages; use more pages a block or a smaller code");
    }
    return codec;
  }

  static boolean isPossible(Geometry geometry, int dataBytes) {
    long blockBytes = (long) geometry.pagesPerBlock() * geometry.pageSize();
    return dataBytes >= geometry.pageSize()
        && dataBytes <= Math.min(blockBytes, PageCodec.MAX_DATA_BYTES);
  }

  int slotsPerBlock() {
    return (int) ((long) geometry.pagesPerBlock() * geometry.pageSize() / dataBytes);
  }

  /** Returns the share of a block's data area that is left over after its last slot. */
  double unusedShare() {
    long blockBytes = (long) geometry.pagesPerBlock() * geometry.pageSize();
    return (double) (blockBytes % dataBytes) / blockBytes;
  }

  int slots() {
    return geometry.blocks() * slotsPerBlock();
  }

  int spareBytes() {
    return geometry.spareSize() - Tag.SIZE;
  }

  /** Returns an array for a codec to work in. */
  byte[] newSlot() {
    return new byte[dataBytes + spareBytes()];
  }

  int blockOf(int slot) {
    return slot / slotsPerBlock();
  }

  /** Returns where a slot begins in its block's run of data bytes. */
  long startOf(int slot) {
    return (long) (slot % slotsPerBlock()) * dataBytes;
  }

  int lastPageOf(int slot) {
    return (int) ((startOf(slot) + dataBytes - 1) / geometry.pageSize());
  }

  /**
   * Returns the most logical pages that fit. One block is kept free for collection, and the others
   * must have a slot to spare even when every key has one, or collection would free nothing.
   */
  int maxLogicalPages() {
    long keys = (long) (geometry.blocks() - 1) * slotsPerBlock() - 1;
    long pagesAndRecords = Math.max(0, keys - 1);
    long groupWithRecord = (long) geometry.pageSize() * Byte.SIZE + 1;
    return (int) (pagesAndRecords - (pagesAndRecords + groupWithRecord - 1) / groupWithRecord);
  }
}
