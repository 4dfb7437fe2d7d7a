package dev.womsim.device.ftl.format;

import dev.womsim.device.nand.Geometry;

/** Shares out a slot's spare area (OOB): first the {@link Tag}, and the rest to the scheme. */
public final class SpareArea {
  public static final int MIN_SIZE = Tag.SIZE + PlainSlot.SPARE_BYTES;

  /** What a run with spare bytes leaves free at its start, for the mark of a bad block. */
  public static final int INLINE_ORIGIN = 8;

  /**
   * The spare byte of a block's first page that is programmed when pairs of its pages get a second
   * pass.
   */
  public static final int PASS_MARK = 1;

  private static final int MIN_PAGE_SIZE = 64;

  /** With no spare area, so many bytes among the data stand in, or this part of a page if more. */
  private static final int INLINE = 32;

  private SpareArea() {}

  public static int bytesForScheme(Geometry geometry) {
    int inline = Math.max(INLINE, geometry.pageSize() / INLINE);
    return (geometry.spareSize() == 0 ? inline : geometry.spareSize()) - Tag.SIZE;
  }

  public static boolean canHoldDrive(Geometry geometry) {
    return geometry.pageSize() >= MIN_PAGE_SIZE
        && (geometry.spareSize() == 0 || geometry.spareSize() >= MIN_SIZE);
  }

  /** Returns the scheme's bytes, or refuses pages that cannot hold a drive. */
  public static int requireBytesForScheme(Geometry geometry) {
    if (geometry.pageSize() < MIN_PAGE_SIZE) {
      throw new IllegalArgumentException(
          "page size "
              + geometry.pageSize()
              + " is too small for a drive: use at least "
              + MIN_PAGE_SIZE);
    }
    if (!canHoldDrive(geometry)) {
      throw new IllegalArgumentException(
          "spare size "
              + geometry.spareSize()
              + " has no room for a drive's tags and checksums: use at least "
              + MIN_SIZE
              + ", or 0 to keep them among the data");
    }
    return bytesForScheme(geometry);
  }
}
