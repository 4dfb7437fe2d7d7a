package dev.womsim.tools.chart;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.util.List;
import org.knowm.xchart.XYSeries;

/** Lays out {@link Histograms}. A panel has the colour of the series at its place in a chart. */
record HistogramDrawing(Histograms chart) {
  private static final int HEIGHT = 170;

  void addTo(Sheet sheet) {
    Panels.addTo(
        sheet,
        chart.panels().stream().map(Histograms.Panel::name).toList(),
        chart.xLabel(),
        chart.yLabel(),
        HEIGHT,
        this::paint);
  }

  private void paint(Graphics2D g, int panel, int width, int height) {
    List<Double> bars = chart.panels().get(panel).bars();
    double tallest =
        chart.panels().stream().flatMap(one -> one.bars().stream()).reduce(0.0, Math::max);
    Plot plot =
        new Plot(
            new Span(edge(0), edge(bars.size()), Span.Kind.WHOLE),
            Span.linear(0, 1.04 * tallest, Span.Kind.REAL));
    plot.style().setPlotGridVerticalLinesVisible(false).setXAxisTickMarkSpacingHint(48);
    for (int bar = 0; bar < bars.size(); bar++) {
      if (bars.get(bar) > 0) {
        // The line along its top keeps a bar in sight that is too low to fill a pixel.
        XYSeries series =
            plot.add(
                new double[] {edge(bar + 0.06), edge(bar + 0.94)},
                new double[] {bars.get(bar), bars.get(bar)});
        series.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Area);
        series.setLineStyle(new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL));
        series.setLineColor(Look.measured(panel).colour());
        series.setFillColor(Look.measured(panel).colour());
      }
    }
    plot.paint(g, width, height);
  }

  private double edge(double bar) {
    return chart.first() + bar * chart.step() - 0.5;
  }
}
