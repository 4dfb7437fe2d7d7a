package dev.womsim.device.ftl.blocks;

import dev.womsim.device.ftl.slots.Reclaiming;
import dev.womsim.device.ftl.slots.SlotLayout;

/**
 * Tells the collector what a block that has a pass left is worth, so that one choice of a victim
 * decides between recycling and erasing.
 *
 * <p>Let a block's valid share fall exponentially, and let a further pass raise it from <i>g</i> to
 * <i>h</i>. Among all cycles that keep the drive equally full, the one with the most writes begins
 * that pass where <i>v</i> = <i>rgh</i> / <i>h</i><sub>0</sub>. Here <i>v</i> is the share at which
 * blocks are erased, <i>r</i> the rate of the code, and <i>h</i><sub>0</sub> what <i>h</i> would be
 * for an empty block. So such a block is offered as one whose share is <i>v</i>, at any
 * over-provisioning.
 */
record Prices(Reclaiming reclaiming, double erasedShare) {
  Prices(Reclaiming reclaiming, SlotLayout layout) {
    this(reclaiming, (double) Math.max(0, reclaiming.roomAtRest()) / layout.sureSlots());
  }

  /**
   * Returns that <i>v</i>. A block whose slots have to move out costs as much as one that is
   * erased.
   */
  double before(int block, double share) {
    if (!reclaiming.keepsValidSlots() || !reclaiming.hasPassLeft(block)) {
      return share;
    }
    double rate = reclaiming.rateOf(reclaiming.passesOf(block) + 1);
    return rate * share * filled(share, rate) / filled(0, rate);
  }

  /** Returns what a block whose pass has begun will come to. */
  double after(int block, double share) {
    return filled(share, reclaiming.rateOf(reclaiming.passesOf(block)));
  }

  /**
   * Returns <i>v</i> for a block whose first pass has just stopped early. Above it, that gains
   * nothing.
   */
  double atRest() {
    double rate = reclaiming.rateOf(2);
    return rate * (1 - erasedShare) / filled(0, rate);
  }

  private double filled(double share, double rate) {
    return Math.min(1, share + erasedShare + rate * (1 - erasedShare - share));
  }
}
