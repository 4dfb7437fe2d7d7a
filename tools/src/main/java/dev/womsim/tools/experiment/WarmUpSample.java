package dev.womsim.tools.experiment;

import dev.womsim.tools.statistics.Curve;
import dev.womsim.tools.statistics.Rate;
import java.util.Optional;

/**
 * One scheme's warm-up so far. Its end is a trial measurement, which shows what the real one needs.
 *
 * <p>A round is the capacity, or 5,000 writes if that is more, rounded up to whole passes of a
 * trace or of {@code sequential}. The warm-up starts with one round and doubles. From 4 rounds on,
 * its latter half is the trial. Where the workload repeats itself, windows of up to three quarters
 * of it are tried too, for one that holds whole waves of every scheme. The warm-up ends when, under
 * every scheme:
 *
 * <ul>
 *   <li>90% of the pages that the workload writes have left the place that the prefill gave them,
 *       or 90% of their blocks have been erased;
 *   <li>blocks have been erased twice on average, and once within the window;
 *   <li>the window's erases scatter by at most 2.5%, or by 1% if the workload repeats itself and
 *       pages take over four writes. A trace whose pass is 8 times the capacity, and 40,000 writes,
 *       is not replayed further for this;
 *   <li>their rate shows no trend of over 2%.
 * </ul>
 *
 * <p>A scheme that programs nothing is not waited for, nor one whose blocks a single pass of the
 * trace erases 32 times. Any other is waited for up to 64 rounds, times the writes that its pages
 * take, up to 8; the round of a long trace counts as several. The warm-up also ends once a drive
 * has used a fifth of its life.
 *
 * <p>The measurement repeats that window until it is long enough. After a warm-up that the user
 * gave, it is the shortest window that would have served there, or else four times the capacity.
 *
 * @param idle whether it is not waited for, as when its latest half programmed nothing
 * @param writesAPlacing host writes for each one that was not in place
 * @param lifeUsed the share of its drive's life that is gone
 */
record WarmUpSample(
    String scheme,
    Curve erases,
    int blocks,
    boolean mixed,
    boolean idle,
    double writesAPlacing,
    double lifeUsed) {
  /** Erases for each block, on average, before a rate is believed. */
  private static final int LEAST_CYCLES = 2;

  /** A pass of a trace that erases each block this often needs no second one to warm up. */
  private static final int AMPLE_CYCLES = 32;

  private static final double MOST_DRIFT = 0.02;

  boolean needsNoMore(PhaseUnits units) {
    return idle
        || (double) erases.total() * units.pass() / erases.length()
            >= (double) AMPLE_CYCLES * blocks;
  }

  /** Returns the {@linkplain Rate#scatter scatter} of the last so many writes. */
  double scatter(long window) {
    return rate(window).map(Rate::scatter).orElse(Double.POSITIVE_INFINITY);
  }

  boolean isLevel(long window) {
    return mixed
        && erases.total() >= (long) LEAST_CYCLES * blocks
        && rate(window).filter(rate -> rate.drift() <= MOST_DRIFT).isPresent();
  }

  private Optional<Rate> rate(long window) {
    return Precision.showsWaves(erases.riseInLast(window), blocks)
        ? Optional.of(Rate.ofLast(erases, window))
        : Optional.empty();
  }
}
