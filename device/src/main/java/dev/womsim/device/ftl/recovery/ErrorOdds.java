package dev.womsim.device.ftl.recovery;

import dev.womsim.device.ecc.Ecc;
import dev.womsim.device.fault.ErrorModel;
import dev.womsim.device.ftl.parity.ParitySizes;
import dev.womsim.device.nand.Chip;

/**
 * Tells whether a chip's errors could have done what looks like a tear. If so it counts as damage,
 * since undoing it might bring back older contents.
 *
 * <p>Recovery looks at corrected pages, so errors within the ECC's limit never look like a tear,
 * and a write that a cut had nearly finished is corrected and made again. On a chip so worn that
 * one such chip in 10⁴ would have an uncorrectable page, a rewrite that could be either counts as
 * damaged. The drive refuses to open where a destroyed tag is likely: if over 6 bits in 10⁵ flip,
 * or under ECC if errors would destroy a tag on one such chip in 10⁴.
 */
record ErrorOdds(Chip chip) {
  /**
   * Up to this rate, four flips in a tag are as rare as a checksum's collision, so a tag that
   * cannot be mended is a torn one.
   */
  private static final double MOST_HARMLESS_RATE = 6e-5;

  /**
   * Under ECC, errors are ruled out unless they would do such a thing on more than this share of
   * chips.
   */
  private static final double MOST_UNLUCKY_CHIPS = 1e-4;

  boolean mayDestroyTagIn(int block) {
    double rate = rateOf(block);
    return rate > MOST_HARMLESS_RATE
        && (ecc().isNone() || isLikely(ParitySizes.of(ecc()).fieldFailureChance(rate)));
  }

  /** Without ECC, recovery looks for the wrong bit itself. */
  boolean mayBreakSomePageLike(int block) {
    return !ecc().isNone()
        && isLikely(
            ecc().failureChance(rateOf(block)) * chip.geometry().pageSize() / ecc().stepBytes());
  }

  private boolean isLikely(double ofPage) {
    return ofPage * chip.geometry().pages() > MOST_UNLUCKY_CHIPS;
  }

  private Ecc ecc() {
    return chip.unwrapped().profile().ecc();
  }

  private double rateOf(int block) {
    return Math.min(
        ErrorModel.MOST_RATE,
        chip.profile().faults().bitFlips()
            + chip.age().map(age -> age.errorRate(block)).orElse(0.0));
  }
}
