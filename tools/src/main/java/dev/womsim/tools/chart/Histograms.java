package dev.womsim.tools.chart;

import java.util.List;

/**
 * Histograms of whole numbers side by side, on equal axes.
 *
 * @param first the least number of the first bar
 * @param step how many numbers a bar covers
 */
public record Histograms(
    String title, String xLabel, String yLabel, long first, long step, List<Panel> panels)
    implements Chart {

  /** The heights of one histogram's bars. */
  public record Panel(String name, List<Double> bars) {}
}
