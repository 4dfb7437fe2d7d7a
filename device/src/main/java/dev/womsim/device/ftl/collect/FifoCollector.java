package dev.womsim.device.ftl.collect;

import dev.womsim.device.policy.Collector;

/** Picks the block that was filled first, however much of it is valid. */
final class FifoCollector implements Collector {
  /** All blocks stand in the one ring of count 0. */
  private CountRings rings = new CountRings(0, 0);

  @Override
  public void start(int blocks, int fullLoad, long seed) {
    rings = new CountRings(blocks, 0);
  }

  @Override
  public void add(int block, int validSlots) {
    rings.add(block, 0);
  }

  @Override
  public void update(int block, int validSlots) {}

  @Override
  public void remove(int block) {
    rings.remove(block);
  }

  @Override
  public int victim() {
    return rings.oldest(0);
  }
}
