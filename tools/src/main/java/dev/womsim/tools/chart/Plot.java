package dev.womsim.tools.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.Locale;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** A pair of XChart's axes in the house style. Titles and legends are left to the layout. */
final class Plot {
  static final int MARKER_SIZE = 8;

  private static final Color CLEAR = new Color(0, 0, 0, 0);
  private static final Color GRID = new Color(0xe4e4e4);
  private static final Color FRAME = new Color(0x777777);

  /**
   * XChart drops a tick's label that sticks out of its chart, so the chart is larger than its box.
   */
  private static final int PADDING = 20;

  /** Room in the box for the half of the last tick's label that passes the frame. */
  private static final int OVERHANG = 12;

  private final XYChart chart = new XYChart(1, 1);
  private final AxisRange x;
  private final AxisRange y;

  Plot(AxisRange x, AxisRange y) {
    this.x = x;
    this.y = y;
    XYStyler style = chart.getStyler();
    style.setLocale(Locale.ROOT).setChartTitleVisible(false).setLegendVisible(false);
    style.setChartBackgroundColor(CLEAR).setChartPadding(PADDING).setMarkerSize(MARKER_SIZE);
    style.setPlotBackgroundColor(Color.WHITE).setPlotBorderColor(FRAME).setPlotContentSize(0.94);
    style.setPlotGridLinesColor(GRID).setPlotGridLinesStroke(new BasicStroke(0.7f));
    style.setAxisTitlesVisible(false).setPlotTicksMarksVisible(false).setPlotMargin(0);
    style.setAxisTicksLineVisible(false).setAxisTickMarksColor(FRAME);
    style.setAxisTickLabelsFont(WrappedText.SMALL).setAxisTickLabelsColor(WrappedText.COLOUR);
    style.setYAxisLabelAlignment(AxesChartStyler.TextAlignment.Right);
    style.setXAxisLogarithmicDecadeOnly(false).setYAxisLogarithmicDecadeOnly(false);
    style.setErrorBarsColorSeriesColor(true);
    style.setXAxisMin(x.from()).setXAxisMax(x.to()).setYAxisMin(y.from()).setYAxisMax(y.to());
    style.setXAxisLogarithmic(x.kind() == AxisRange.Kind.LOG);
    style.setYAxisLogarithmic(y.kind() == AxisRange.Kind.LOG);
    style.setXAxisTickLabelsFormattingFunction(x::label);
    style.setYAxisTickLabelsFormattingFunction(y::label);
    style.setXAxisTickMarkSpacingHint(64).setYAxisTickMarkSpacingHint(40);
    // XChart puts ticks on the data if they are evenly spaced, and needs some; these are uneven.
    add(unevenlyAcross(x), unevenlyAcross(y))
        .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter);
  }

  XYStyler style() {
    return chart.getStyler();
  }

  /** Adds a series, as yet with no markers. */
  XYSeries add(double[] xs, double[] ys) {
    return unmarked(chart.addSeries(nextName(), xs, ys));
  }

  XYSeries add(double[] xs, double[] ys, double[] intervals) {
    return unmarked(chart.addSeries(nextName(), xs, ys, intervals));
  }

  void paint(Graphics2D g, int width, int height) {
    FigureLayout.at(
        g,
        -PADDING,
        2 - PADDING,
        own -> chart.paint(own, width - OVERHANG + 2 * PADDING, height - 4 + 2 * PADDING));
  }

  /** Returns where a value was last painted. */
  double xOf(double value) {
    return chart.getScreenXFromChart(value) - PADDING;
  }

  double yOf(double value) {
    return chart.getScreenYFromChart(value) + 2 - PADDING;
  }

  /** Returns where the ranges were last painted. */
  Rectangle2D area() {
    Rectangle2D area = new Rectangle2D.Double();
    area.setFrameFromDiagonal(xOf(x.from()), yOf(y.from()), xOf(x.to()), yOf(y.to()));
    return area;
  }

  private String nextName() {
    return "series " + chart.getSeriesCollection().size();
  }

  private static double[] unevenlyAcross(AxisRange range) {
    return new double[] {
      range.from(), range.from() + (range.to() - range.from()) / Math.PI, range.to()
    };
  }

  private static XYSeries unmarked(XYSeries series) {
    series.setMarker(SeriesMarkers.NONE);
    return series;
  }
}
