package dev.womsim.device.ftl.layout.reused;

import dev.womsim.device.ftl.format.PlainSlot;
import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Polarity;

/**
 * The two pages of a second write. Its tag follows the first tag and checksum in the upper page's
 * spare area, and names the lower page; that has a zero in the same place. The code gets both data
 * areas and the rest of both spare areas.
 */
final class PagePair {
  static final int SECOND_TAG = Tag.USED + PlainSlot.SPARE_BYTES;
  private static final int EXTRA = SECOND_TAG + Tag.SIZE;

  /** With fewer extra bytes, two pages of random data have too few free cells for a third. */
  static final int MIN_SPARE_SIZE = EXTRA + 14;

  final byte[] lower;
  final byte[] upper;

  /** The cells that the code works on. */
  final byte[] coded;

  /** A page and its checksum. */
  final byte[] message;

  private final int pageSize;

  PagePair(Geometry geometry) {
    this.pageSize = geometry.pageSize();
    this.lower = new byte[geometry.rawPageSize()];
    this.upper = new byte[lower.length];
    this.coded = new byte[2 * (lower.length - EXTRA)];
    this.message = new byte[pageSize + PlainSlot.SPARE_BYTES];
  }

  /** Tells whether no second write has touched one of these pages. */
  boolean isUntouched(byte[] page) {
    return Polarity.isErased(page, pageSize + EXTRA - Tag.USED, Tag.USED);
  }

  void markLower() {
    lower[pageSize + EXTRA - 1] = 0;
  }

  void gather() {
    int extra = lower.length - pageSize - EXTRA;
    System.arraycopy(lower, 0, coded, 0, pageSize);
    System.arraycopy(upper, 0, coded, pageSize, pageSize);
    System.arraycopy(lower, pageSize + EXTRA, coded, 2 * pageSize, extra);
    System.arraycopy(upper, pageSize + EXTRA, coded, 2 * pageSize + extra, extra);
  }

  void scatter() {
    int extra = lower.length - pageSize - EXTRA;
    System.arraycopy(coded, 0, lower, 0, pageSize);
    System.arraycopy(coded, pageSize, upper, 0, pageSize);
    System.arraycopy(coded, 2 * pageSize, lower, pageSize + EXTRA, extra);
    System.arraycopy(coded, 2 * pageSize + extra, upper, pageSize + EXTRA, extra);
  }
}
