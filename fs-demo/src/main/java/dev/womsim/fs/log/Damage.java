package dev.womsim.fs.log;

import dev.womsim.device.nand.FlashException;

/** The drive does not hold what the format prescribes. */
public final class Damage extends FlashException {
  private static final long serialVersionUID = 1;

  public Damage(String finding) {
    super(
        "the file system is damaged: "
            + finding
            + "; restore the chip from a copy, or salvage what is left");
  }

  public static void unless(boolean holds, String otherwise) {
    if (!holds) {
      throw new Damage(otherwise);
    }
  }
}
