package dev.womsim.tools.chart;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Histograms of whole numbers side by side, on equal axes.
 *
 * @param first the least number of the first bar
 * @param step how many numbers a bar covers
 * @param layers the names of the parts that each bar is stacked of, from below; or none
 */
public record Histograms(
    String title,
    String xLabel,
    String yLabel,
    long first,
    long step,
    List<String> layers,
    List<Panel> panels)
    implements Chart {

  public Histograms(
      String title, String xLabel, String yLabel, long first, long step, List<Panel> panels) {
    this(title, xLabel, yLabel, first, step, List.of(), panels);
  }

  /** The heights of one histogram's bars, layer by layer. */
  public record Panel(String name, List<List<Double>> layers) {
    /** Returns the height of a bar, up to and including a layer. */
    double top(int bar, int layer) {
      return layers.stream().limit(layer + 1L).mapToDouble(bars -> bars.get(bar)).sum();
    }

    int bars() {
      return layers.get(0).size();
    }

    double tallest() {
      return IntStream.range(0, bars())
          .mapToDouble(bar -> top(bar, layers.size() - 1))
          .max()
          .orElse(0);
    }
  }
}
