package dev.womsim.device.ftl.collect;

import java.util.SplittableRandom;

/** Draws d blocks at random, with replacement, and picks the one with the fewest valid slots. */
final class ChoicesCollector implements Collector {
  private final int choices;
  private final SplittableRandom random;
  private final int[] validSlots;
  private final int[] candidates;
  private final int[] places;
  private int count;

  ChoicesCollector(int blocks, int choices, long seed) {
    this.choices = choices;
    this.random = new SplittableRandom(seed);
    this.validSlots = new int[blocks];
    this.candidates = new int[validSlots.length];
    this.places = new int[validSlots.length];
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
