package dev.womsim.tools.chart;

import java.util.List;

/**
 * Maps side by side, under one colour scale with a colour bar.
 *
 * @param width how many items the x axis counts, from 0; a map's columns share them evenly
 * @param height the same for the y axis and the rows
 * @param gapLabel what a value of NaN means, which is drawn grey
 */
public record HeatMaps(
    String title,
    String xLabel,
    long width,
    String yLabel,
    long height,
    String valueLabel,
    String gapLabel,
    List<Panel> panels)
    implements Chart {

  /** One map, as rows of equal length from the bottom up. The last row may be cut short. */
  public record Panel(String name, List<List<Double>> rows) {}
}
