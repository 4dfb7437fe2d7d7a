package dev.womsim.tools.experiment;

import dev.womsim.tools.statistics.Curve;
import dev.womsim.tools.statistics.Rate;
import java.util.Optional;

/**
 * One scheme's warm-up so far. Its end is a trial measurement, which shows what the real one needs.
 *
 * @param idle whether its latest half programmed nothing, so that there is nothing to wait for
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
