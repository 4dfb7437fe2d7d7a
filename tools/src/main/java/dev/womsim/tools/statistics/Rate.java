package dev.womsim.tools.statistics;

import java.util.OptionalDouble;

/**
 * How far a window's count may be from that of the steady state. All figures are shares of the
 * count.
 *
 * <p>Where a workload repeats itself and a page takes n writes, nothing is erased for n − 1 passes,
 * and then all at once. A window that cuts such a wave is off by up to one wave, whatever the seed,
 * and batch means can miss that. So the interval comes from the window's spectrum. For a ratio, the
 * coefficients of one count are subtracted from the other's, so that what they share cancels. Half
 * the interval's width is the root of the summed squares of:
 *
 * <ul>
 *   <li>Noise and cut waves: the sines and cosines of the four lowest frequencies, by Student's t
 *       with 8 degrees of freedom. Harmonics of whole waves, which have 100 times the power of the
 *       others, are passed over.
 *   <li>Whole events: one of each count.
 *   <li>Drift: the larger of a trend within the window, if the first sine stands out at the 5%
 *       level, and the change from the equal window at the end of the warm-up, if that lies in its
 *       last three quarters.
 *   <li>Drift too slow to see: 0.5%.
 * </ul>
 *
 * <p>In a run until wear-out, the start and the end belong to the figure. Its interval is the noise
 * in the level part of each life, from 10% to 40% of its writes. The erases of a whole life have no
 * interval.
 */
public final class Rate {
  /** A drift that is this small hides in any window, so no interval is narrower. */
  private static final double UNSEEN_DRIFT = 0.005;

  private final Spectrum spectrum;

  /** One event more or less. */
  private final double grain;

  /** This window's count over that of the equal window before it, if there was one. */
  private final OptionalDouble step;

  private Rate(Spectrum spectrum, double grain, OptionalDouble step) {
    this.spectrum = spectrum;
    this.grain = grain;
    this.step = step;
  }

  /** Takes the last so many ticks of a curve, in which it must have risen. */
  public static Rate ofLast(Curve curve, long ticks) {
    Spectrum spectrum = Spectrum.of(curve, (double) (curve.length() - ticks), (double) ticks);
    return new Rate(spectrum, 1 / curve.riseInLast(ticks), OptionalDouble.empty());
  }

  /**
   * Takes a curve whose changes of rate belong to the figure, as those of a drive's life do. Only
   * its noise is then an error. That is judged between two shares of its length, where it must have
   * risen.
   */
  public static Rate byPart(Curve curve, double from, double to) {
    Spectrum spectrum = Spectrum.of(curve, from * curve.length(), (to - from) * curve.length());
    return new Rate(spectrum, 1.0 / curve.total(), OptionalDouble.empty());
  }

  /** Takes a whole window, and holds it against the end of the warm-up if that is long enough. */
  public static Rate after(Curve warmUp, Curve window) {
    Rate alone = ofLast(window, window.length());
    double before =
        window.length() <= longestWindowAfter(warmUp.length())
            ? warmUp.riseInLast(window.length())
            : 0;
    return before == 0
        ? alone
        : new Rate(alone.spectrum, alone.grain, OptionalDouble.of(window.total() / before));
  }

  /** The first quarter of a warm-up is no guide to what follows it. */
  public static long longestWindowAfter(long warmUp) {
    return warmUp - warmUp / 4;
  }

  /**
   * Returns the ratio of this count to another, whose window saw the same input or an independent
   * one.
   */
  public Rate over(Rate other) {
    return new Rate(
        spectrum.over(other.spectrum),
        StrictMath.hypot(grain, other.grain),
        step.isPresent() && other.step.isPresent()
            ? OptionalDouble.of(step.getAsDouble() / other.step.getAsDouble())
            : OptionalDouble.empty());
  }

  /** Returns what noise, cut waves and whole events add to the interval. */
  public double scatter() {
    return StrictMath.hypot(spectrum.scatter(), grain);
  }

  /** Returns how far the rate has moved: within the window, or since the one before. */
  public double drift() {
    return Math.max(spectrum.trend(), Math.abs(step.orElse(1) - 1));
  }

  /** Returns half the width of the 95% interval. A rate that moves may move as far again. */
  public double error() {
    return StrictMath.hypot(scatter(), StrictMath.hypot(drift(), UNSEEN_DRIFT));
  }
}
