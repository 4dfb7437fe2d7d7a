package dev.womsim.tools.workload;

import java.util.Arrays;

/** Tells from a sample of the pages whether some are written far more often than others. */
public final class Skew {
  private static final int SAMPLE_BITS = 12;

  /** The squared variation of the pages' rates: 0 if uniform, and 2.25 under hotcold:20/80. */
  private static final double MARKED = 0.75;

  private final int shift;
  private final long[] writes;

  public Skew(int pages) {
    this.shift = Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(pages) - 1 - SAMPLE_BITS);
    this.writes = new long[((pages - 1) >> shift) + 1];
  }

  /**
   * One page stands for each stretch, at a place in it that moves on, against aligned workloads.
   */
  public void count(int page) {
    if (((page ^ (page >> shift)) & ((1 << shift) - 1)) == 0) {
      writes[page >> shift]++;
    }
  }

  /** Chance alone gives the counts a variance as large as their mean, which is taken off. */
  public boolean isMarked() {
    double mean = Arrays.stream(writes).average().orElseThrow();
    double variance =
        Arrays.stream(writes)
            .mapToDouble(count -> (count - mean) * (count - mean))
            .average()
            .orElseThrow();
    return mean >= 1 && variance - mean > MARKED * mean * mean;
  }
}
