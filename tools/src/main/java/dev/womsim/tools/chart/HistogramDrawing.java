package dev.womsim.tools.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.util.stream.IntStream;
import org.knowm.xchart.XYSeries;

/** Lays out {@link Histograms}. Colours go by layer, or else as the series at a panel's place. */
record HistogramDrawing(Histograms chart) {
  private static final int HEIGHT = 170;

  void addTo(FigureLayout layout) {
    PanelGrid.addTo(
        layout,
        chart.panels().stream().map(Histograms.Panel::name).toList(),
        chart.xLabel(),
        chart.yLabel(),
        HEIGHT,
        this::paint);
    if (!chart.layers().isEmpty()) {
      Legend.addTo(
          layout,
          IntStream.range(0, chart.layers().size())
              .mapToObj(
                  layer -> new Legend.Entry(chart.layers().get(layer), SeriesStyle.area(layer)))
              .toList());
    }
  }

  private void paint(Graphics2D g, int panel, int width, int height) {
    Histograms.Panel own = chart.panels().get(panel);
    double tallest = chart.panels().stream().mapToDouble(Histograms.Panel::tallest).max().orElse(0);
    Plot plot =
        new Plot(
            new AxisRange(edge(0), edge(own.bars()), AxisRange.Kind.WHOLE),
            AxisRange.linear(0, 1.04 * tallest, AxisRange.Kind.REAL));
    plot.style().setPlotGridVerticalLinesVisible(false).setXAxisTickMarkSpacingHint(48);
    // Each layer reaches down to the axis, and is covered by those below it.
    for (int layer = own.layers().size() - 1; layer >= 0; layer--) {
      Color colour = SeriesStyle.measured(chart.layers().isEmpty() ? panel : layer).colour();
      for (int bar = 0; bar < own.bars(); bar++) {
        if (own.layers().get(layer).get(bar) > 0) {
          addBar(plot, bar, own.top(bar, layer), colour);
        }
      }
    }
    plot.paint(g, width, height);
  }

  /** The line along its top keeps a bar in sight that is too low to fill a pixel. */
  private void addBar(Plot plot, int bar, double top, Color colour) {
    XYSeries series =
        plot.add(new double[] {edge(bar + 0.06), edge(bar + 0.94)}, new double[] {top, top});
    series.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Area);
    series.setLineStyle(new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL));
    series.setLineColor(colour);
    series.setFillColor(colour);
  }

  private double edge(double bar) {
    return chart.first() + bar * chart.step() - 0.5;
  }
}
