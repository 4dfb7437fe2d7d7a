package dev.womsim.tools.chart;

import java.util.List;

/**
 * A named curve, whose points are joined in the order of x.
 *
 * @param isReference whether it is theory: dashed, and with no markers
 */
public record Series(String name, List<Point> points, boolean isReference) {
  public Series {
    points = List.copyOf(points);
  }

  public static Series measured(String name, List<Point> points) {
    return new Series(name, points, false);
  }

  public static Series reference(String name, List<Point> points) {
    return new Series(name, points, true);
  }
}
