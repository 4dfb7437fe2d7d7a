package dev.womsim.device.ftl.place;

import dev.womsim.device.policy.Placement;

/**
 * Dynamic data clustering (DAC): a page goes one stream up at a host write, and one down at a copy.
 * Stream 0 is the coldest, and takes new pages. A page's stream is that of its block.
 */
record Dac(int streams) implements Placement {
  @Override
  public int ofWrite(int logicalPage, int from, int hint) {
    return Math.min(from + 1, streams - 1);
  }

  @Override
  public int ofCopy(int logicalPage, int from) {
    return Math.max(from - 1, 0);
  }
}
