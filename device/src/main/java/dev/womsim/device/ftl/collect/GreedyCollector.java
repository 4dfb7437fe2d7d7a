package dev.womsim.device.ftl.collect;

import dev.womsim.device.policy.Collector;

/**
 * Picks the block with the fewest valid slots; of those, the one that has had so few for longest.
 */
final class GreedyCollector implements Collector {
  private CountRings rings = new CountRings(0, 0);

  @Override
  public void start(int blocks, int fullLoad, long seed) {
    rings = new CountRings(blocks, fullLoad);
  }

  @Override
  public void add(int block, int validSlots) {
    rings.add(block, validSlots);
  }

  @Override
  public void update(int block, int validSlots) {
    rings.remove(block);
    rings.add(block, validSlots);
  }

  @Override
  public void remove(int block) {
    rings.remove(block);
  }

  @Override
  public int victim() {
    int count = 0;
    while (rings.oldest(count) == CountRings.NONE) {
      count++;
    }
    return rings.oldest(count);
  }
}
