package dev.womsim.device.ftl.collect;

import dev.womsim.device.policy.Collector;
import java.util.SplittableRandom;

/** Draws d blocks at random, with replacement, and picks the one with the fewest valid slots. */
final class ChoicesCollector implements Collector {
  private final int choices;
  private SplittableRandom random = new SplittableRandom(0);
  private int[] validSlots = {};
  private int[] candidates = {};
  private int[] places = {};
  private int count;

  ChoicesCollector(int choices) {
    this.choices = choices;
  }

  @Override
  public void start(int blocks, int fullLoad, long seed) {
    random = new SplittableRandom(seed);
    validSlots = new int[blocks];
    candidates = new int[blocks];
    places = new int[blocks];
  }

  @Override
  public void add(int block, int valid) {
    places[block] = count;
    candidates[count++] = block;
    validSlots[block] = valid;
  }

  @Override
  public void update(int block, int valid) {
    validSlots[block] = valid;
  }

  @Override
  public void remove(int block) {
    int last = candidates[--count];
    candidates[places[block]] = last;
    places[last] = places[block];
  }

  @Override
  public int victim() {
    int best = candidates[random.nextInt(count)];
    for (int drawn = 1; drawn < choices; drawn++) {
      int block = candidates[random.nextInt(count)];
      best = validSlots[block] < validSlots[best] ? block : best;
    }
    return best;
  }
}
