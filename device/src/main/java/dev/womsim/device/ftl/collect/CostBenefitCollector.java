package dev.womsim.device.ftl.collect;

import dev.womsim.device.policy.Collector;

/**
 * Picks the block with the largest age × (1 − u) / 2u, where u is its share of valid slots: what it
 * frees and for how long, over the cost of reading and writing the rest. Age runs from the block's
 * last change, on a clock that ticks at every change of any block.
 */
final class CostBenefitCollector implements Collector {
  private CountRings rings = new CountRings(0, 0);
  private int blockWeight;
  private long[] changedAt = {};
  private long now;

  @Override
  public void start(int blocks, int fullLoad, long seed) {
    rings = new CountRings(blocks, fullLoad);
    blockWeight = fullLoad;
    changedAt = new long[blocks];
  }

  @Override
  public void add(int block, int validSlots) {
    rings.add(block, validSlots);
    changedAt[block] = now++;
  }

  @Override
  public void update(int block, int validSlots) {
    rings.remove(block);
    add(block, validSlots);
  }

  @Override
  public void remove(int block) {
    rings.remove(block);
  }

  /** Of the blocks with one count, only the oldest can win. */
  @Override
  public int victim() {
    int best = CountRings.NONE;
    double bestScore = -1;
    for (int valid = 0; valid <= blockWeight; valid++) {
      int block = rings.oldest(valid);
      if (block != CountRings.NONE) {
        double score = (double) (now - changedAt[block]) * (blockWeight - valid) / (2.0 * valid);
        if (score > bestScore) {
          best = block;
          bestScore = score;
        }
      }
    }
    return best;
  }
}
