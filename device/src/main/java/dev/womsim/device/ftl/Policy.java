package dev.womsim.device.ftl;

import dev.womsim.device.ftl.collect.CollectorCatalog;

/**
 * How a drive chooses blocks. {@link DriveConfig} has these settings and further ones.
 *
 * @param collector {@code greedy}, {@code fifo}, {@code cost-benefit} or {@code d-choices:D}
 * @param seed for a collector that draws at random
 */
public record Policy(String collector, Levelling levelling, long seed) {
  /** Greedy collection, and no wear levelling. */
  public static final Policy DEFAULT = new Policy("greedy", Levelling.NONE, 1);

  /** What a drive does to wear its blocks evenly. */
  public enum Levelling {
    /** Erased blocks are used in the order of their erasing. */
    NONE,
    /** A few erased blocks are kept in hand, and the least worn is used first. */
    DYNAMIC,
    /** As {@link #DYNAMIC}, and data that rests in the least worn block moves to a worn one. */
    STATIC
  }

  /** Spells the collector's name out, or refuses it with an {@link IllegalArgumentException}. */
  public Policy {
    collector = CollectorCatalog.fullName(collector);
  }
}
