package dev.womsim.device.ftl.place;

import dev.womsim.device.policy.Placement;

/** Host writes go to stream 0. Copies have outlived a block, and go to stream 1. */
final class CopiesApart implements Placement {
  @Override
  public int streams() {
    return 2;
  }

  @Override
  public int ofWrite(int logicalPage, int from, int hint) {
    return 0;
  }

  @Override
  public int ofCopy(int logicalPage, int from) {
    return 1;
  }
}
