package dev.womsim.device.ftl.place;

import dev.womsim.device.policy.Placement;

/**
 * Follows the host's hints, like flexible data placement in NVMe: a hint past the streams counts as
 * none, and copies stay in their stream.
 *
 * <p>From Java, a bare {@code hint} has 4 streams.
 */
record HintedPlacement(int streams) implements Placement {
  @Override
  public int ofWrite(int logicalPage, int from, int hint) {
    return hint < streams ? hint : 0;
  }

  @Override
  public int ofCopy(int logicalPage, int from) {
    return from;
  }
}
