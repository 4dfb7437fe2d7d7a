package dev.womsim.tools.statistics;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The slowest swings of a rate within a window: the Fourier coefficients of its batch totals, as
 * shares of the window's total. Frequency f goes round f times in the window.
 *
 * <p>This is the spectral method of output analysis. In a steady state the coefficients of the
 * lowest frequencies are nearly independent and normal, and each has the variance of the total
 * itself; so they stand in for repeated runs. Unlike batch means, they also see waves rightly.
 * Whole waves leave the low frequencies alone, and a wave that the window cuts adds just the error
 * of that cut to each cosine. A trend shows most in the first sine.
 */
final class Spectrum {
  private static final int BATCHES = 512;
  private static final int HIGHEST = 16;

  /** The frequencies that the error is judged by. More would need more waves in a window. */
  static final int USED = 4;

  // Student's t for 2 * USED degrees of freedom and for one less. Working them out would have every
  // run load a library, which takes 25 ms.
  static final double T_OF_ALL = 2.306004135204165;
  static final double T_OF_REST = 2.3646242515927836;

  /** Noise is not so much stronger at one frequency than at four others once in 100,000 times. */
  private static final double WAVE_POWER = 100;

  private static final double[] SINE =
      IntStream.range(0, BATCHES)
          .mapToDouble(i -> Math.sqrt(2) * StrictMath.sin(2 * Math.PI * (i + 0.5) / BATCHES))
          .toArray();

  private final double[] sines;
  private final double[] cosines;

  /** The frequencies, from 1 on, that are no harmonics of whole waves. */
  private final IntPredicate free;

  private Spectrum(double[] sines, double[] cosines, IntPredicate free) {
    this.sines = sines;
    this.cosines = cosines;
    this.free = free;
  }

  /** Analyses so many ticks of a curve from some place on, in which it must have risen. */
  static Spectrum of(Curve curve, double from, double ticks) {
    double total = curve.at(from + ticks) - curve.at(from);
    double[] sines = new double[HIGHEST + 1];
    double[] cosines = new double[HIGHEST + 1];
    for (int batch = 0; batch < BATCHES; batch++) {
      double share =
          (curve.at(from + (batch + 1.0) * ticks / BATCHES)
                  - curve.at(from + batch * ticks / BATCHES))
              / total;
      for (int frequency = 1; frequency <= HIGHEST; frequency++) {
        sines[frequency] += share * SINE[frequency * batch % BATCHES];
        cosines[frequency] += share * SINE[(frequency * batch + BATCHES / 4) % BATCHES];
      }
    }
    return new Spectrum(sines, cosines, frequency -> true).withoutWaves();
  }

  /** Returns that of this rate over another. Swings that the two share cancel. */
  Spectrum over(Spectrum other) {
    return new Spectrum(
        minus(sines, other.sines), minus(cosines, other.cosines), free.and(other.free));
  }

  /** Returns half the width of the total's 95% interval, as a share of it, were it steady. */
  double scatter() {
    return T_OF_ALL * Math.sqrt(meanPower() / 2);
  }

  /**
   * Tests the first sine against the other coefficients, at the 5% level. Returns the share by
   * which the rate moves from one end of the window to the other, or 0 if noise explains it.
   */
  double trend() {
    double rest = (USED * meanPower() - sines[1] * sines[1]) / (2 * USED - 1);
    return sines[1] * sines[1] > T_OF_REST * T_OF_REST * rest
        ? Math.sqrt(2) * Math.PI * Math.abs(sines[1])
        : 0;
  }

  /** A window of n whole waves has all their power at the multiples of n. */
  private Spectrum withoutWaves() {
    for (int waves = 2; waves <= HIGHEST; waves++) {
      int n = waves;
      Spectrum rest = new Spectrum(sines, cosines, frequency -> frequency % n != 0);
      if (power(waves) > WAVE_POWER * rest.meanPower()) {
        return rest;
      }
    }
    return this;
  }

  private double meanPower() {
    return IntStream.rangeClosed(1, HIGHEST)
        .filter(free)
        .limit(USED)
        .mapToDouble(this::power)
        .average()
        .orElseThrow();
  }

  private double power(int frequency) {
    return sines[frequency] * sines[frequency] + cosines[frequency] * cosines[frequency];
  }

  private static double[] minus(double[] one, double[] other) {
    double[] difference = new double[one.length];
    Arrays.setAll(difference, i -> one[i] - other[i]);
    return difference;
  }
}
