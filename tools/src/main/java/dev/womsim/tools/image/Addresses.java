package dev.womsim.tools.image;

import dev.womsim.device.nand.Chip;

/** Refuses a user's address that is outside the chip, as bad input. */
public final class Addresses {
  private Addresses() {}

  public static void requireBlock(Chip chip, int block) {
    requireBelow("--block", block, chip.geometry().blocks());
  }

  public static void requirePage(Chip chip, int block, int page) {
    requireBlock(chip, block);
    requireBelow("--page", page, chip.geometry().pagesPerBlock());
  }

  public static void requireBelow(String option, int index, int limit) {
    if (index < 0 || index >= limit) {
      throw new IllegalArgumentException(
          option + " " + index + " is outside the chip: use 0 to " + (limit - 1));
    }
  }
}
