package dev.womsim.tools.contention;

import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Values for an object that moves one way. They cross its range at an even pace, so that it changes
 * as often as it can: at each write, or once for each value if there are more writes than values.
 * The writes in between get values that it has passed.
 */
final class MonotoneValues implements Values {
  private final long start;
  private final long largest;
  private final long writes;
  private final SplittableRandom random;

  // These three are distances from the start.
  private long reach;
  private long farthestDrawn;
  private final AtomicLong farthestWritten = new AtomicLong();

  private long remainder;

  private MonotoneValues(long start, long largest, long writes, SplittableRandom random) {
    this.start = start;
    this.largest = largest;
    this.writes = writes;
    this.random = random;
    this.remainder = writes - 1;
  }

  static Values rising(long largest, long writes, SplittableRandom random) {
    return new MonotoneValues(0, largest, writes, random);
  }

  static Values falling(long largest, long writes, SplittableRandom random) {
    return new MonotoneValues(largest, largest, writes, random);
  }

  @Override
  public synchronized long next() {
    // The reach is largest × drawn / writes, rounded up, without a product that could overflow.
    remainder += largest;
    reach += remainder / writes;
    remainder %= writes;
    if (reach == farthestDrawn) {
      return mirrored(random.nextLong(farthestDrawn + 1));
    }
    farthestDrawn += 1 + random.nextLong(reach - farthestDrawn);
    return mirrored(farthestDrawn);
  }

  /** A write that ends after one of a farther value has been overtaken. */
  @Override
  public boolean changed(long value, boolean stored) {
    long distance = mirrored(value);
    return distance > farthestWritten.getAndAccumulate(distance, Math::max);
  }

  /** Turns a distance from the start into its value, and back. */
  private long mirrored(long number) {
    return Math.abs(start - number);
  }
}
