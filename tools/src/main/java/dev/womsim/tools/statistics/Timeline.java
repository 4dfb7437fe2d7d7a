package dev.womsim.tools.statistics;

import java.util.Arrays;
import java.util.function.LongSupplier;

/**
 * A running total, such as erases, against ticks, such as host writes. Its length need not be
 * known: whenever the samples grow too many, every other one goes, and the next come half as often.
 */
public final class Timeline {
  /** Enough to place the edges of a few hundred waves. */
  private static final int MOST_SAMPLES = 1 << 14;

  private final LongSupplier counter;
  private final long start;
  private final long[] samples = new long[MOST_SAMPLES + 1];
  private int last;
  private long stride = 1;
  private long untilNext = 1;

  /** Begins at the counter's present value. */
  public Timeline(LongSupplier counter) {
    this.counter = counter;
    this.start = counter.getAsLong();
  }

  public void tick() {
    if (--untilNext == 0) {
      sample();
    }
  }

  /** Returns the total against the ticks so far. */
  public Curve curve() {
    return new Curve(
        Arrays.copyOf(samples, last + 1),
        stride,
        (last + 1) * stride - untilNext,
        counter.getAsLong() - start);
  }

  private void sample() {
    samples[++last] = counter.getAsLong() - start;
    if (last == MOST_SAMPLES) {
      last /= 2;
      stride *= 2;
      for (int i = 1; i <= last; i++) {
        samples[i] = samples[2 * i];
      }
    }
    untilNext = stride;
  }
}
