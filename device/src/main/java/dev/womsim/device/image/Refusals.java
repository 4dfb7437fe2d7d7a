package dev.womsim.device.image;

import dev.womsim.device.nand.BadBlockException;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.ProgramRefusedException;

/** What a chip says when it does not do as asked, whether or not it keeps contents. */
final class Refusals {
  private Refusals() {}

  static void requireBelow(String what, int index, int limit) {
    if (index < 0 || index >= limit) {
      throw outside(what, index, limit);
    }
  }

  static void requireInPage(Geometry geometry, int block, int page, int column, int length) {
    requireBelow("block", block, geometry.blocks());
    requireBelow("page", page, geometry.pagesPerBlock());
    if (column < 0 || length > geometry.rawPageSize() - column) {
      throw pastPage(column, length, geometry.rawPageSize());
    }
  }

  static IllegalStateException closed() {
    return new IllegalStateException("the chip is closed");
  }

  static ProgramRefusedException outOfOrder(int block, int page, int highest) {
    return new ProgramRefusedException(
        block,
        page,
        "lies below the programmed page " + highest + ", and this chip's page order is ascending");
  }

  static ProgramRefusedException spent(int block, int page, int nop) {
    return new ProgramRefusedException(
        block, page, "has had all the programs that this chip allows (NOP " + nop + ")");
  }

  static BadBlockException bad(String operation, int block) {
    return new BadBlockException(operation, block, "is bad");
  }

  static BadBlockException failedProgram(int block, int page) {
    return new BadBlockException("program", block, "has gone bad at page " + page);
  }

  static BadBlockException failedErase(int block, boolean worn, long erases) {
    return new BadBlockException(
        "erase", block, worn ? "is worn out after " + erases + " erases" : "has gone bad");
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
