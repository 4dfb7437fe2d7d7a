package dev.womsim.tools.statistics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A figure with its uncertainty.
 *
 * @param interval half the width of its 95% interval, if that can be told
 */
public record Estimate(double mean, OptionalDouble interval) {
  /** Returns the mean of independent values, with Student's interval if there are several. */
  public static Estimate of(double... values) {
    int count = values.length;
    boolean same = Arrays.stream(values).allMatch(value -> value == values[0]);
    double mean = same ? values[0] : Arrays.stream(values).sum() / count;
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    return new Estimate(
        mean,
        count == 1
            ? OptionalDouble.empty()
            : OptionalDouble.of(studentT(count - 1) * Math.sqrt(squares / (count - 1) / count)));
  }

  /** Returns the t within which 95% lies, less the last digits, which may differ between JVMs. */
  static double studentT(int freedom) {
    double t = TDistribution.of(freedom).inverseCumulativeProbability(0.975);
    return BigDecimal.valueOf(t).round(new MathContext(12)).doubleValue();
  }

  /** Returns a figure whose interval is known as a share of it. */
  public static Estimate within(double value, OptionalDouble share) {
    return new Estimate(value, share.stream().map(half -> half * value).findAny());
  }

  /**
   * Returns the mean of runs that differ in their seeds. A run's own error may be the same under
   * every seed, as when its window cuts a wave, so it is added in full and does not average out.
   */
  public static Estimate ofRuns(List<Estimate> runs) {
    Estimate across = of(runs.stream().mapToDouble(Estimate::mean).toArray());
    if (runs.stream().anyMatch(run -> run.interval.isEmpty())) {
      return new Estimate(across.mean, OptionalDouble.empty());
    }
    double own =
        runs.stream().mapToDouble(run -> run.interval.orElseThrow()).average().orElseThrow();
    return new Estimate(
        across.mean, OptionalDouble.of(StrictMath.hypot(across.interval.orElse(0), own)));
  }
}
