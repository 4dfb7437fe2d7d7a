package dev.womsim.tools.chart;

import java.util.List;

/** An axis of a line chart. */
public record Axis(String label, Scale scale, List<String> categories) {
  /** How values become distances. */
  public enum Scale {
    LINEAR,
    FROM_ZERO,
    LOG,
    CATEGORIES
  }

  public Axis {
    categories = List.copyOf(categories);
  }

  /** Returns a linear axis that spans the data. */
  public static Axis linear(String label) {
    return new Axis(label, Scale.LINEAR, List.of());
  }

  /** Returns a linear axis that spans the data and zero. */
  public static Axis fromZero(String label) {
    return new Axis(label, Scale.FROM_ZERO, List.of());
  }

  /** Returns a logarithmic axis. The chart says how many points at or below zero it leaves out. */
  public static Axis log(String label) {
    return new Axis(label, Scale.LOG, List.of());
  }

  /** Returns an axis on which a point's x is the index of a name. */
  public static Axis categories(String label, List<String> names) {
    return new Axis(label, Scale.CATEGORIES, names);
  }

  boolean canShow(double value) {
    return Double.isFinite(value) && (scale != Scale.LOG || value > 0);
  }
}
