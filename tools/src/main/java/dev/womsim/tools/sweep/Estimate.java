package dev.womsim.tools.sweep;

import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * A mean over seeds.
 *
 * @param interval half the width of its 95% interval by Student's t, if there are several seeds
 */
public record Estimate(double mean, OptionalDouble interval) {
  private static final double CONFIDENCE = 0.95;

  static Estimate of(double... values) {
    int count = values.length;
    boolean same = Arrays.stream(values).allMatch(value -> value == values[0]);
    double mean = same ? values[0] : Arrays.stream(values).sum() / count;
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    return new Estimate(
        mean,
        count == 1
            ? OptionalDouble.empty()
            : OptionalDouble.of(quantile(count - 1) * Math.sqrt(squares / (count - 1) / count)));
  }

  /** Returns the t within which 95% of the distribution lies, by bisection on its angle. */
  static double quantile(int freedom) {
    double low = 0;
    double high = Math.PI / 2;
    for (int step = 0; step < 50; step++) {
      double middle = (low + high) / 2;
      if (shareWithin(middle, freedom) < CONFIDENCE) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Math.sqrt(freedom) * StrictMath.tan(low);
  }

  /** Returns P(|T| < √freedom · tan angle), which for whole degrees of freedom is a finite sum. */
  private static double shareWithin(double angle, int freedom) {
    boolean odd = freedom % 2 == 1;
    double cosine = StrictMath.cos(angle);
    double sum = 0;
    double term = odd ? cosine : 1;
    for (int power = odd ? 1 : 0; power <= freedom - 2; power += 2) {
      sum += term;
      term *= cosine * cosine * (power + 1) / (power + 2);
    }
    return odd ? 2 / Math.PI * (angle + StrictMath.sin(angle) * sum) : StrictMath.sin(angle) * sum;
  }
}
