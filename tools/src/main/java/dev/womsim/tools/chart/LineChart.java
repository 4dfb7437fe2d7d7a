package dev.womsim.tools.chart;

import java.util.List;

/**
 * Curves on common axes, with a legend below. A series takes its colour and marker from its place
 * among the measured series, so charts that list them in one order agree.
 */
public record LineChart(String title, Axis x, Axis y, List<Series> series) implements Chart {
  public LineChart {
    series = List.copyOf(series);
    if (y.scale() == Axis.Scale.CATEGORIES) {
      throw new IllegalArgumentException("categories belong on the x axis");
    }
  }
}
