package dev.womsim.tools.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The range of an axis, and the labels of its ticks. */
record AxisRange(double from, double to, Kind kind) {
  enum Kind {
    REAL,
    WHOLE,
    LOG
  }

  private static final List<String> PREFIXES = List.of("", "k", "M", "G", "T", "P", "E");
  private static final MathContext TICK_DIGITS = new MathContext(10);

  /** Returns a range around the values, which is never empty. Whole numbers get whole labels. */
  static AxisRange around(double[] all, Axis axis) {
    DoubleSummaryStatistics values = Arrays.stream(all).summaryStatistics();
    Kind kind = Arrays.stream(all).allMatch(one -> one == Math.rint(one)) ? Kind.WHOLE : Kind.REAL;
    double min = values.getCount() == 0 ? 1 : values.getMin();
    double max = values.getCount() == 0 ? 1 : values.getMax();
    return switch (axis.scale()) {
      case CATEGORIES -> ofItems(Math.max(1, axis.categories().size()));
      case LOG -> logarithmic(min, max);
      case FROM_ZERO -> linear(Math.min(0, min), Math.max(0, max), kind);
      case LINEAR -> linear(min, max, kind);
    };
  }

  /** Returns the range of items that are numbered from 0, each with its tick in its middle. */
  static AxisRange ofItems(long count) {
    return new AxisRange(-0.5, count - 0.5, Kind.WHOLE);
  }

  static AxisRange linear(double min, double max, Kind kind) {
    double size = Math.max(Math.abs(min), Math.abs(max));
    if (size == 0) {
      return new AxisRange(0, 1, kind);
    }
    // Values that differ by rounding alone are one value.
    double pad = max - min < 1e-6 * size ? size / 10 : 0;
    return new AxisRange(min - pad, max + pad, kind);
  }

  private static AxisRange logarithmic(double min, double max) {
    double pad = max < (1 + 1e-6) * min ? 1.5 : 1;
    return new AxisRange(roundDown(min / pad), roundUp(max * pad), Kind.LOG);
  }

  String label(double value) {
    boolean between = kind == Kind.WHOLE && Math.abs(value - Math.rint(value)) > 1e-6;
    if (between || (kind == Kind.LOG && !deservesLogLabel(value))) {
      // The library draws no ticks at all if both ends of an axis have the same label.
      return value == to ? " " : "";
    }
    BigDecimal number = BigDecimal.valueOf(value).round(TICK_DIGITS);
    double size = kind == Kind.LOG ? value : Math.max(Math.abs(from), Math.abs(to));
    if (Math.abs(value) < 1e-9 * size) {
      return "0";
    }
    int thousands = size < 1e4 ? 0 : Math.min(PREFIXES.size() - 1, (int) Math.log10(size) / 3);
    number = number.movePointLeft(3 * thousands).stripTrailingZeros();
    return (size < 1e-4 ? number.toString() : number.toPlainString()) + PREFIXES.get(thousands);
  }

  private boolean deservesLogLabel(double value) {
    long digit = Math.round(value / decadeOf(value));
    double decades = Math.log10(to / from);
    if (decades > 8) {
      return digit == 1 && Math.round(Math.log10(value)) % 3 == 0;
    }
    return digit == 1 || decades < 0.75 || (decades < 2.5 && (digit == 2 || digit == 5));
  }

  private static double roundDown(double value) {
    return Math.floor(value / decadeOf(value) + 1e-9) * decadeOf(value);
  }

  private static double roundUp(double value) {
    return Math.ceil(value / decadeOf(value) - 1e-9) * decadeOf(value);
  }

  private static double decadeOf(double value) {
    return Math.pow(10, Math.floor(Math.log10(value) + 1e-9));
  }
}
