package dev.womsim.tools.contention;

import java.util.SplittableRandom;

/**
 * Values for a register, or for the components of a snapshot. Each is drawn evenly from all but the
 * one before it in its component, and comes with that component's number in the bits above it.
 */
final class DifferingValues implements Values {
  private final long[] last;
  private final long largest;
  private final SplittableRandom random;

  DifferingValues(int components, long largest, SplittableRandom random) {
    this.last = new long[components];
    this.largest = largest;
    this.random = random;
  }

  @Override
  public synchronized long next() {
    int component = random.nextInt(last.length);
    last[component] = (last[component] + 1 + random.nextLong(largest)) % (largest + 1);
    return component * (largest + 1) + last[component];
  }

  /**
   * Writes that overlap can take effect in another order than they were drawn in, and so repeat the
   * value. Only the object can tell, and it shows by storing nothing.
   */
  @Override
  public boolean changed(long value, boolean stored) {
    return stored;
  }
}
