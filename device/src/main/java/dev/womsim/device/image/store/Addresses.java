package dev.womsim.device.image.store;

import dev.womsim.device.nand.Geometry;

/** Refuses an address that lies outside the chip. */
public final class Addresses {
  private Addresses() {}

  public static void requireBelow(String what, int index, int limit) {
    if (index < 0 || index >= limit) {
      throw outside(what, index, limit);
    }
  }

  public static void requireInPage(Geometry geometry, int block, int page, int column, int length) {
    requireBelow("block", block, geometry.blocks());
    requireBelow("page", page, geometry.pagesPerBlock());
    if (column < 0 || length > geometry.rawPageSize() - column) {
      throw pastPage(column, length, geometry.rawPageSize());
    }
  }

  private static IndexOutOfBoundsException outside(String what, int index, int limit) {
    return new IndexOutOfBoundsException(
        what + " " + index + " is outside the chip: use 0 to " + (limit - 1));
  }

  private static IndexOutOfBoundsException pastPage(int column, int length, int size) {
    return new IndexOutOfBoundsException(
        length + " bytes at column " + column + " do not lie in a page of " + size + " bytes");
  }
}
