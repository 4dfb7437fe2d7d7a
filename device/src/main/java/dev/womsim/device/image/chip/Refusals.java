package dev.womsim.device.image.chip;

import dev.womsim.device.nand.BadBlockException;

/** What a chip says when it does not do as asked, whether or not it keeps contents. */
final class Refusals {
  private Refusals() {}

  static IllegalStateException noContents(String lack) {
    return new IllegalStateException(
        "a chip that keeps no contents has " + lack + ": use one on the heap or in an image");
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
}
