package dev.womsim.tools.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** One figure from each round. Arithmetic pairs those of a round, which met the same machine. */
final class Samples {
  private static final MathContext SHOWN = new MathContext(3);

  private final List<Double> values = new ArrayList<>();

  void add(double value) {
    values.add(value);
  }

  Samples plus(Samples other) {
    return pairedWith(other, Double::sum);
  }

  Samples minus(Samples other) {
    return pairedWith(other, (mine, theirs) -> mine - theirs);
  }

  /**
   * A ratio of two medians, which a reader can check against them.
   *
   * @param rounds those of the single rounds, for its spread
   */
  record Ratio(double value, Samples rounds) {
    String text() {
      return rounded(value) + "×" + rounds.spread();
    }
  }

  Ratio over(Samples other) {
    return new Ratio(median() / other.median(), pairedWith(other, (mine, theirs) -> mine / theirs));
  }

  Samples times(double factor) {
    return pairedWith(this, (mine, same) -> mine * factor);
  }

  double median() {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }

  double least() {
    return Collections.min(values);
  }

  /** Returns the median and the spread, such as {@code 1.52 s (1.49–1.6)}. */
  String in(String unit) {
    return rounded(median()) + unit + spread();
  }

  private String spread() {
    return values.size() > 1
        ? " (" + rounded(least()) + "–" + rounded(Collections.max(values)) + ")"
        : "";
  }

  static String rounded(double value) {
    return BigDecimal.valueOf(value).round(SHOWN).stripTrailingZeros().toPlainString();
  }

  private Samples pairedWith(Samples other, DoubleBinaryOperator operator) {
    Samples result = new Samples();
    for (int round = 0; round < values.size(); round++) {
      result.add(operator.applyAsDouble(values.get(round), other.values.get(round)));
    }
    return result;
  }
}
