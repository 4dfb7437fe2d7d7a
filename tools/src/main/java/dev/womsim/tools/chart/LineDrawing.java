package dev.womsim.tools.chart;

import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;

/** Lays out a {@link LineChart}. */
final class LineDrawing {
  /** More would hide the line, so a longer series has markers on some points only. */
  private static final int MOST_MARKERS = 24;

  private static final int THINNED_MARKERS = 8;

  /** About what the labels of the y axis's ticks take. */
  private static final int TICKS_WIDTH = 40;

  private record Curve(Series series, SeriesStyle style, List<Point> shown) {}

  private final LineChart chart;
  private final List<Curve> curves = new ArrayList<>();
  private final AxisRange yRange;
  private final Plot plot;

  LineDrawing(LineChart chart) {
    this.chart = chart;
    int measured = 0;
    for (Series series : chart.series()) {
      SeriesStyle style =
          series.isReference()
              ? SeriesStyle.reference(curves.size() - measured)
              : SeriesStyle.measured(measured++);
      curves.add(
          new Curve(
              series,
              style,
              series.points().stream()
                  .filter(point -> chart.x().canShow(point.x()) && chart.y().canShow(point.y()))
                  .sorted(Comparator.comparingDouble(Point::x))
                  .toList()));
    }
    List<Point> all = curves.stream().flatMap(curve -> curve.shown().stream()).toList();
    this.yRange =
        AxisRange.around(
            all.stream().flatMapToDouble(this::errorBarValues).filter(chart.y()::canShow).toArray(),
            chart.y());
    this.plot =
        new Plot(AxisRange.around(all.stream().mapToDouble(Point::x).toArray(), chart.x()), yRange);
  }

  void addTo(FigureLayout layout) {
    List<Curve> measured =
        curves.stream()
            .filter(one -> !one.series().isReference() && !one.shown().isEmpty())
            .toList();
    measured.forEach(this::addLine);
    for (int i = 0; i < measured.size(); i++) {
      addMarkers(measured.get(i), (double) i / measured.size());
    }
    int height = 170 + layout.width() / 4;
    WrappedText yLabel = WrappedText.of(chart.y().label(), WrappedText.LABEL, height - 20);
    int left = yLabel.height() + 4;
    int width = layout.innerWidth() - left;
    if (chart.x().scale() == Axis.Scale.CATEGORIES) {
      plot.style().setXAxisTicksVisible(false).setPlotGridVerticalLinesVisible(false);
    }
    layout.add(
        height + 4,
        g -> {
          yLabel.paintRotated(g, 0, height / 2.0 - 8, WrappedText.CENTRE);
          FigureLayout.at(g, left, 0, inner -> paintPlot(inner, width, height));
        });
    addCategories(layout, left, width - 2 * TICKS_WIDTH);
    layout.addCentred(
        chart.x().label(), WrappedText.LABEL, left + TICKS_WIDTH / 2, layout.innerWidth());
    Legend.addTo(
        layout,
        curves.stream()
            .filter(curve -> !curve.series().name().isBlank())
            .map(curve -> new Legend.Entry(curve.series().name(), curve.style()))
            .toList());
    int hidden =
        curves.stream().mapToInt(one -> one.series().points().size() - one.shown().size()).sum();
    if (hidden > 0) {
      layout.addCentred("Points that have no place on these axes: " + hidden, WrappedText.SMALL);
    }
  }

  private void addLine(Curve curve) {
    List<Point> points = curve.shown();
    SeriesStyle style = curve.style();
    XYSeries line = plot.add(column(points, Point::x), column(points, Point::y));
    line.setLineColor(style.colour()).setLineStyle(style.stroke());

    List<Point> uncertain = points.stream().filter(Point::hasInterval).toList();
    if (!uncertain.isEmpty()) {
      // A bar that reaches below its axis ends at its foot.
      ToDoubleFunction<Point> low = one -> Math.max(yRange.from(), one.y() - one.interval());
      ToDoubleFunction<Point> half = one -> (one.y() + one.interval() - low.applyAsDouble(one)) / 2;
      plot.add(
              column(uncertain, Point::x),
              column(uncertain, one -> low.applyAsDouble(one) + half.applyAsDouble(one)),
              column(uncertain, half))
          .setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter)
          .setLineColor(style.colour());
    }
  }

  /** Each long series marks other points, so that curves which coincide can all be seen. */
  private void addMarkers(Curve curve, double phase) {
    List<Point> points = curve.shown();
    SeriesStyle style = curve.style();
    int every = points.size() <= MOST_MARKERS ? 1 : points.size() / THINNED_MARKERS;
    List<Point> marked =
        IntStream.iterate((int) (phase * every), i -> i < points.size(), i -> i + every)
            .mapToObj(points::get)
            .toList();
    plot.add(column(marked, Point::x), column(marked, Point::y))
        .setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter)
        .setMarker(style.marker())
        .setMarkerColor(style.colour());
  }

  /** XChart begins its dashes anew at each point, which makes a smooth curve solid. */
  private void paintPlot(Graphics2D g, int width, int height) {
    plot.paint(g, width, height);
    for (Curve curve : curves) {
      if (curve.series().isReference() && !curve.shown().isEmpty()) {
        Path2D path = new Path2D.Double();
        path.moveTo(plot.xOf(curve.shown().get(0).x()), plot.yOf(curve.shown().get(0).y()));
        curve.shown().forEach(point -> path.lineTo(plot.xOf(point.x()), plot.yOf(point.y())));
        g.setColor(curve.style().colour());
        g.setStroke(curve.style().stroke());
        g.draw(path);
      }
    }
  }

  /** Names stand level if each word fits its place, and else upright. */
  private void addCategories(FigureLayout layout, int left, int room) {
    List<String> categories = chart.x().categories();
    double place = (double) room / Math.max(1, categories.size()) - 6;
    boolean level =
        categories.stream()
            .flatMap(name -> Arrays.stream(name.split(" ", -1)))
            .allMatch(word -> WrappedText.of(word, WrappedText.SMALL, room).width() <= place);
    List<WrappedText> names =
        categories.stream()
            .map(name -> WrappedText.of(name, WrappedText.SMALL, level ? place : 160))
            .toList();
    double widest = names.stream().mapToDouble(WrappedText::width).max().orElse(0);
    int tallest = names.stream().mapToInt(WrappedText::height).max().orElse(0);
    int every = level ? 1 : 1 + (tallest - 3) * names.size() / room;
    layout.add(
        names.isEmpty() ? 0 : 4 + (level ? tallest : (int) widest),
        g -> {
          for (int i = 0; i < names.size(); i += every) {
            WrappedText name = names.get(i);
            double x = left + plot.xOf(i);
            if (level) {
              name.paint(g, x, -2, WrappedText.CENTRE);
            } else {
              name.paintRotated(g, x - name.height() / 2.0, 0, WrappedText.RIGHT);
            }
          }
        });
  }

  /** A bar does not take an axis that begins at zero below it. */
  private DoubleStream errorBarValues(Point point) {
    double interval = point.hasInterval() ? point.interval() : 0;
    double low = point.y() - interval;
    return DoubleStream.of(
        chart.y().scale() == Axis.Scale.FROM_ZERO ? Math.max(0, low) : low,
        point.y(),
        point.y() + interval);
  }

  private static double[] column(List<Point> points, ToDoubleFunction<Point> part) {
    return points.stream().mapToDouble(part).toArray();
  }
}
