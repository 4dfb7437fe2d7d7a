package dev.womsim.device.ftl;

import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;

/**
 * Cuts each block into equal slots. The data areas of a block's pages count as one run of bytes, so
 * a slot may begin and end inside a page; a slot owns the spare area of the page where it ends. On
 * a chip that has none, the spare bytes follow each slot's data within the run.
 */
record SlotLayout(Geometry geometry, int dataBytes) {
  private static final int MIN_PAGE_SIZE = 64;
  private static final int MIN_SPARE_SIZE = Tag.SIZE + PlainCodec.SPARE_BYTES;

  /** Spare bytes within the run are so many, or this part of a page if that is more. */
  private static final int INLINE_SPARE = 32;

  /** What a run with spare bytes leaves free at its start, for the mark of a bad block. */
  private static final int INLINE_ORIGIN = 8;

  /** Returns the layout of a scheme, or refuses a chip that cannot hold one of its slots. */
  static SlotLayout of(Scheme scheme, Profile profile) {
    Geometry geometry = profile.geometry();
    SlotLayout layout = new SlotLayout(geometry, codecOf(scheme, geometry).dataBytes());
    if (!layout.isPossible()) {
      throw new IllegalArgumentException(
          scheme.name()
              + " does not fit: it takes "
              + layout.stride()
              + " bytes for a page of "
              + geometry.pageSize()
              + ", and a slot can have from one page to one block of "
              + geometry.pagesPerBlock()
              + " pages; use more pages a block or a smaller code");
    }
    if (layout.sharesPages() && profile.rules().nop() == 1) {
      throw new IllegalArgumentException(
          scheme.name()
              + " cannot obey chip "
              + profile.name()
              + ": two of its slots share a page, and the chip allows one program a page (NOP 1);"
              + " use another scheme or chip");
    }
    return layout;
  }

  /** Returns a new codec of a scheme. */
  static PageCodec codecOf(Scheme scheme, Geometry geometry) {
    int pageSize = geometry.pageSize();
    if (pageSize < MIN_PAGE_SIZE) {
      throw new IllegalArgumentException(
          "page size " + pageSize + " is too small for a drive: use at least " + MIN_PAGE_SIZE);
    }
    if (!canHoldDrive(geometry)) {
      throw new IllegalArgumentException(
          "spare size "
              + geometry.spareSize()
              + " has no room for a drive's tags and checksums: use at least "
              + MIN_SPARE_SIZE
              + ", or 0 to keep them among the data");
    }
    return scheme.codec(pageSize, new SlotLayout(geometry, pageSize).spareBytes());
  }

  static boolean canHoldDrive(Geometry geometry) {
    return geometry.pageSize() >= MIN_PAGE_SIZE
        && (geometry.spareSize() == 0 || geometry.spareSize() >= MIN_SPARE_SIZE);
  }

  boolean isPossible() {
    return dataBytes >= geometry.pageSize()
        && dataBytes <= PageCodec.MAX_DATA_BYTES
        && slotsPerBlock() >= 1;
  }

  /** Tells whether the spare bytes lie within the run. */
  boolean isInline() {
    return geometry.spareSize() == 0;
  }

  boolean sharesPages() {
    return slotsPerBlock() > 1 && (isInline() || dataBytes % geometry.pageSize() != 0);
  }

  /** Returns the bytes of the run that a slot takes. */
  int stride() {
    return dataBytes + (isInline() ? Tag.SIZE + spareBytes() : 0);
  }

  int slotsPerBlock() {
    return (int) ((blockBytes() - origin()) / stride());
  }

  /** Returns the share of a block's data area that lies in no slot. */
  double unusedShare() {
    return 1 - (double) slotsPerBlock() * stride() / (double) blockBytes();
  }

  int slots() {
    return geometry.blocks() * slotsPerBlock();
  }

  /** Returns the spare bytes that are a codec's. */
  int spareBytes() {
    int inline = Math.max(INLINE_SPARE, geometry.pageSize() / INLINE_SPARE);
    return (isInline() ? inline : geometry.spareSize()) - Tag.SIZE;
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
    return origin() + (long) (slot % slotsPerBlock()) * stride();
  }

  /**
   * Returns the good blocks that a drive needs: a slot more than its keys, and a block to collect.
   */
  int blocksFor(Keys keys) {
    return keys.count() / slotsPerBlock() + 2;
  }

  /** Returns the most logical pages that fit when so many blocks are bad. */
  int maxLogicalPages(int badBlocks) {
    long keys = (long) (geometry.blocks() - badBlocks - 1) * slotsPerBlock() - 1;
    long pagesAndRecords = Math.max(0, keys - 1);
    long groupWithRecord = (long) geometry.pageSize() * Byte.SIZE + 1;
    return (int) (pagesAndRecords - (pagesAndRecords + groupWithRecord - 1) / groupWithRecord);
  }

  long blockBytes() {
    return (long) geometry.pagesPerBlock() * geometry.pageSize();
  }

  private int origin() {
    return isInline() ? INLINE_ORIGIN : 0;
  }
}
