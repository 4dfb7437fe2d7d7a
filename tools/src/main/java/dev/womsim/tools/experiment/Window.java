package dev.womsim.tools.experiment;

import dev.womsim.tools.statistics.Rate;
import java.util.List;

/** A length for the measurement, as the end of the warm-up has tried it. */
record Window(long writes, PhaseUnits units) {
  private static final double MOST_SCATTER = 0.025;

  /**
   * Pages that take many writes fall out of step slowly. Their waves scatter a little while they
   * change, and the rate may move by a tenth once they have; so those are held to less.
   */
  private static final double MOST_SCATTER_OF_WAVES = 0.01;

  private static final int MANY_WRITES = 4;
  private static final int MOST_TRIES = 256;

  /**
   * Returns the window for a warm-up of some length: half of it. Where the workload repeats itself,
   * pages fill in step and erases come in lasting waves. Longer windows are then tried too, pass by
   * pass, for one that holds whole waves of every scheme, or else cuts them least.
   */
  static Window fitting(long warmUp, List<WarmUpSample> samples, PhaseUnits units) {
    long shortest = units.inWholePasses(warmUp / 2);
    if (!units.repeats()) {
      return new Window(shortest, units);
    }
    long longest = Rate.longestWindowAfter(warmUp);
    long step = units.inWholePasses(1 + (longest - shortest) / MOST_TRIES);
    long best = shortest;
    double least = Double.POSITIVE_INFINITY;
    for (long tried = shortest;
        tried <= longest && least > MOST_SCATTER_OF_WAVES / 2;
        tried += step) {
      double scatter = scatterIn(tried, samples);
      if (scatter < least) {
        least = scatter;
        best = tried;
      }
    }
    return new Window(best, units);
  }

  /** A long trace is not replayed dozens of times for a narrower interval, unless the user asks. */
  boolean serves(WarmUpSample sample) {
    boolean waves = units.repeats() && sample.writesAPlacing() > MANY_WRITES;
    return sample.isLevel(writes)
        && (units.isLongTrace()
            || sample.scatter(writes) <= (waves ? MOST_SCATTER_OF_WAVES : MOST_SCATTER));
  }

  /**
   * Returns the writes to measure: this window as often as a run needs, so that waves stay whole.
   * It takes two passes to tell a trace's own ups and downs from noise.
   */
  long measured() {
    long least = Math.max(2 * units.pass(), units.leastMeasured());
    return (least + writes - 1) / writes * writes;
  }

  /** A scheme whose waves fit no window must not hide those of the others. */
  private static double scatterIn(long window, List<WarmUpSample> samples) {
    return samples.stream()
        .mapToDouble(sample -> Math.min(1, sample.scatter(window)))
        .reduce(0, StrictMath::hypot);
  }
}
