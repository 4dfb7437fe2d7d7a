package dev.womsim.tools.bench;

import java.util.function.DoublePredicate;

/** What the median of a figure should be. */
record Target(String text, DoublePredicate isMetBy) {
  /** For a row that only informs. */
  static final Target NONE = new Target("", figure -> true);

  static Target atLeast(double bound, String unit) {
    return new Target("≥ " + Samples.rounded(bound) + unit, figure -> figure >= bound);
  }

  static Target atMost(double bound, String unit) {
    return new Target("≤ " + Samples.rounded(bound) + unit, figure -> figure <= bound);
  }

  String verdictOn(double figure) {
    if (text.isEmpty()) {
      return "";
    }
    return isMetBy.test(figure) ? "met" : "**missed**";
  }
}
