package dev.womsim.fs;

import dev.womsim.device.nand.FlashException;

/** The drive does not hold what the format prescribes. */
final class Damage extends FlashException {
  private static final long serialVersionUID = 1;

  Damage(String finding) {
    super(
        "the file system is damaged: "
            + finding
            + "; restore the chip from a copy, or salvage what is left");
  }

  static void unless(boolean holds, String otherwise) {
    if (!holds) {
      throw new Damage(otherwise);
    }
  }
}
