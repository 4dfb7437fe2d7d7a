package dev.womsim.tools.chart;

/**
 * A point of a series.
 *
 * @param interval how far its error bar reaches above and below y; 0 for none
 */
public record Point(double x, double y, double interval) {
  public Point(double x, double y) {
    this(x, y, 0);
  }

  boolean hasInterval() {
    return Double.isFinite(interval) && interval > 0;
  }
}
