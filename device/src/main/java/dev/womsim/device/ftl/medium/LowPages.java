package dev.womsim.device.ftl.medium;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Pairing;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Restrictions;

/** The low pages of a paired chip, which are safe as long as no high page is programmed. */
final class LowPages extends PageView {
  LowPages(Chip chip) {
    super(chip, profileOf(chip.profile()));
  }

  static Profile profileOf(Profile chip) {
    Geometry all = chip.geometry();
    Restrictions unpaired = chip.rules().restrictions().toBuilder().pairing(Pairing.NONE).build();
    return chip.withRules(chip.rules().withRestrictions(unpaired).withBitsPerCell(1))
        .withGeometry(
            new Geometry(all.blocks(), all.pagesPerBlock() / 2, all.pageSize(), all.spareSize()));
  }

  /** Returns the number of a block's low page that has so many before it. */
  static int at(int index) {
    return Math.max(0, 2 * index - 1);
  }

  @Override
  public void read(int block, int page, int column, byte[] into, int offset, int length) {
    chip.read(block, at(page), column, into, offset, length);
  }

  @Override
  public void program(int block, int page, int column, byte[] from, int offset, int length) {
    chip.program(block, at(page), column, from, offset, length);
  }
}
