package dev.womsim.device.ftl.medium;

import dev.womsim.device.fault.Faults;
import dev.womsim.device.ftl.format.Label;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;

/** A chip as a drive sees it, which has left the last blocks to another use. */
public final class FirstBlocks extends ChipView {
  private FirstBlocks(Chip chip, Profile profile) {
    super(chip, profile);
  }

  /** Returns a view that changes nothing. */
  static Chip all(Chip chip) {
    return new FirstBlocks(chip, chip.profile());
  }

  public static Chip of(Chip chip, int reserved) {
    Geometry all = chip.geometry();
    int most = Math.min(all.blocks() - 1, Label.MOST_RESERVED);
    if (reserved < 0 || reserved > most) {
      throw new IllegalArgumentException(
          reserved + " reserved blocks are impossible: use 0 to " + most + ", or add blocks");
    }
    if (reserved == 0) {
      return chip;
    }
    int blocks = all.blocks() - reserved;
    Faults faults = chip.profile().faults();
    return new FirstBlocks(
        chip,
        chip.profile()
            .withFaults(faults.withBadBlocks(Math.min(faults.badBlocks(), blocks - 1)))
            .withGeometry(
                new Geometry(blocks, all.pagesPerBlock(), all.pageSize(), all.spareSize())));
  }
}
