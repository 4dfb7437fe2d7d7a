package dev.womsim.device.fault;

import java.util.Locale;
import java.util.Map;

/**
 * A chip's raw bit error rate (RBER), after <i>c</i> cycles, <i>t</i> days and <i>r</i> reads of
 * the block:
 *
 * <p>ε + α<i>c</i><sup>k</sup> + β<i>c</i><sup>m</sup><i>t</i><sup>n</sup> +
 * γ<i>c</i><sup>p</sup><i>r</i><sup>q</sup>
 *
 * <p>That is Equation 1 of Kim, Choi and Min, FAST 2019.
 */
public record ErrorModel(
    double epsilon,
    double alpha,
    double beta,
    double gamma,
    double k,
    double m,
    double n,
    double p,
    double q) {
  /** No errors. */
  public static final ErrorModel NONE = fixed(0);

  /** The rate of cells that read at random, which none passes. */
  public static final double MOST_RATE = 0.5;

  private static final double MOST_EXPONENT = 10;
  private static final String FIXED = "fixed:";

  /** Table 2 of that paper. */
  private static final Map<String, ErrorModel> NAMED =
      Map.of(
          "none", NONE,
          "mlc-3x",
              new ErrorModel(5.06e-8, 1.05e-14, 9.31e-14, 4.17e-15, 2.16, 1.80, 0.80, 1.07, 1.45),
          "mlc-2y",
              new ErrorModel(8.34e-5, 3.30e-11, 5.56e-19, 6.26e-13, 1.71, 2.49, 3.33, 1.76, 0.47));

  /** Refuses an impossible value with an {@link IllegalArgumentException}. */
  public ErrorModel {
    for (double factor : new double[] {epsilon, alpha, beta, gamma}) {
      if (!(factor >= 0 && factor <= MOST_RATE)) {
        throw new IllegalArgumentException(
            "error rate " + factor + " is impossible: use 0 to " + MOST_RATE);
      }
    }
    for (double exponent : new double[] {k, m, n, p, q}) {
      if (!(exponent > 0 && exponent <= MOST_EXPONENT)) {
        throw new IllegalArgumentException(
            "exponent "
                + exponent
                + " of the error model is impossible: use one above 0, up to 10");
      }
    }
  }

  /** Returns a rate that never grows. */
  public static ErrorModel fixed(double rate) {
    return new ErrorModel(rate, 0, 0, 0, 1, 1, 1, 1, 1);
  }

  /**
   * Takes {@code none}, {@code fixed:P}, {@code mlc-3x} or {@code mlc-2y}.
   *
   * @throws IllegalArgumentException if it is none of those
   */
  public static ErrorModel named(String name) {
    String bare = name.strip().toLowerCase(Locale.ROOT);
    if (bare.matches(FIXED + "-?([0-9]+\\.?[0-9]*|\\.[0-9]+)(e[-+]?[0-9]+)?")) {
      return fixed(Double.parseDouble(bare.substring(FIXED.length())));
    }
    ErrorModel model = NAMED.get(bare);
    if (model == null) {
      throw new IllegalArgumentException(
          "unknown error model '"
              + name
              + "': use none, mlc-3x, mlc-2y, or fixed:P such as fixed:1e-5");
    }
    return model;
  }

  /** Returns what {@link #named} takes, or else {@code custom}. */
  public String name() {
    return NAMED.entrySet().stream()
        .filter(one -> one.getValue().equals(this))
        .map(Map.Entry::getKey)
        .findAny()
        .orElse(grows() ? "custom" : FIXED + Double.toString(epsilon).toLowerCase(Locale.ROOT));
  }

  /** Tells whether wear raises the rate. */
  public boolean grows() {
    return alpha + beta + gamma > 0;
  }

  /** Returns the chance that a bit reads wrong, up to {@link #MOST_RATE}. */
  public double rate(double cycles, double days, double reads) {
    return Math.min(
        MOST_RATE,
        epsilon
            + alpha * Powers.of(cycles, k)
            + beta * Powers.of(cycles, m) * Powers.of(days, n)
            + gamma * Powers.of(cycles, p) * Powers.of(reads, q));
  }
}
