package dev.womsim.tools.curves;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.womsim.tools.chart.Axis;
import dev.womsim.tools.chart.LineChart;
import dev.womsim.tools.chart.Point;
import dev.womsim.tools.chart.Series;
import dev.womsim.tools.page.Figure;
import dev.womsim.tools.statistics.Estimate;
import dev.womsim.tools.sweep.Plan;
import dev.womsim.tools.sweep.Row;
import dev.womsim.tools.sweep.SweepResults;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Lays a grid out as charts. Curves follow one axis. The schemes, or else the first other axis,
 * tell the curves of a chart apart; and each place on the remaining axes gets a chart of its own.
 */
final class SweepFigures {
  private static final int MOST_SERIES = 12;
  private static final int REFERENCE_STEPS = 100;
  private static final String SCHEME = "scheme";

  private final Plan plan;
  private final List<Row> rows;
  private final String xAxis;
  private final List<JsonNode> xValues;
  private final boolean manySchemes;

  SweepFigures(SweepResults sweep) {
    this.plan = sweep.plan();
    this.rows = sweep.rows().stream().filter(row -> row.seeds() > 0).toList();
    this.xAxis = plan.drawing().along().orElse(SCHEME);
    this.manySchemes = rows.stream().map(Row::scheme).distinct().count() > 1;
    this.xValues =
        plan.axes()
            .getOrDefault(
                xAxis,
                rows.stream().<JsonNode>map(row -> new TextNode(row.scheme())).distinct().toList());
  }

  List<Figure> figures() {
    Map<Map<String, JsonNode>, Map<String, List<Row>>> panels = new LinkedHashMap<>();
    for (Row row : rows) {
      Map<String, JsonNode> rest = new LinkedHashMap<>(row.place());
      rest.remove(xAxis);
      String series =
          (manySchemes && !xAxis.equals(SCHEME)) || rest.isEmpty()
              ? (xAxis.equals(SCHEME) ? "" : row.scheme())
              : takeFirst(rest);
      panels
          .computeIfAbsent(rest, place -> new LinkedHashMap<>())
          .computeIfAbsent(series.isEmpty() ? "measured" : series, name -> new ArrayList<>())
          .add(row);
    }
    List<Figure> figures = new ArrayList<>();
    for (String y : plan.drawing().y()) {
      List<LineChart> charts = new ArrayList<>();
      panels.forEach((place, curves) -> charts.addAll(charts(y, place, curves)));
      for (int i = 0; i < charts.size(); i++) {
        figures.add(new Figure(y + (charts.size() == 1 ? "" : "-" + (i + 1)), charts.get(i), ""));
      }
    }
    return figures;
  }

  private List<LineChart> charts(
      String y, Map<String, JsonNode> place, Map<String, List<Row>> curves) {
    List<Series> all =
        curves.entrySet().stream()
            .map(
                curve ->
                    Series.measured(
                        curve.getKey(),
                        curve.getValue().stream().flatMap(row -> point(row, y).stream()).toList()))
            .filter(series -> !series.points().isEmpty())
            .toList();
    Axis vertical = plan.drawing().logY() ? Axis.log(Labels.of(y)) : Axis.fromZero(Labels.of(y));
    List<LineChart> charts = new ArrayList<>();
    for (int first = 0; first < all.size(); first += MOST_SERIES) {
      List<Series> series =
          new ArrayList<>(all.subList(first, Math.min(all.size(), first + MOST_SERIES)));
      if (plan.drawing().lambert() && y.equals("writeAmplification")) {
        series.add(lambert(series));
      }
      charts.add(
          new LineChart(
              plan.title() + (place.isEmpty() ? "" : " (" + Labels.of(place) + ")"),
              horizontal(),
              vertical,
              series));
    }
    return charts;
  }

  private Optional<Point> point(Row row, String y) {
    JsonNode step = row.place().getOrDefault(xAxis, new TextNode(row.scheme()));
    Optional<Double> x =
        isAgainstFigure()
            ? Optional.ofNullable(row.figures().get(plan.drawing().x())).map(Estimate::mean)
            : Optional.of(isNumeric() ? step.asDouble() : xValues.indexOf(step));
    return x.flatMap(
        at ->
            Optional.ofNullable(row.figures().get(y))
                .map(value -> new Point(at, value.mean(), value.interval().orElse(0))));
  }

  private Axis horizontal() {
    String label = Labels.of(isAgainstFigure() ? plan.drawing().x() : xAxis);
    if (!isAgainstFigure() && !isNumeric()) {
      return Axis.categories(label, xValues.stream().map(JsonNode::asText).toList());
    }
    return plan.drawing().logX() ? Axis.log(label) : Axis.linear(label);
  }

  private boolean isAgainstFigure() {
    return !plan.drawing().x().equals(xAxis) && plan.kind().figures().contains(plan.drawing().x());
  }

  private boolean isNumeric() {
    return xValues.stream().allMatch(JsonNode::isNumber);
  }

  /** It spans the measured points, in steps that are finest where it is steepest. */
  private static Series lambert(List<Series> measured) {
    DoubleSummaryStatistics span =
        measured.stream()
            .flatMap(series -> series.points().stream())
            .mapToDouble(Point::x)
            .summaryStatistics();
    return Series.reference(
        "Lambert-W model",
        IntStream.rangeClosed(0, REFERENCE_STEPS)
            .mapToDouble(
                step ->
                    span.getMin()
                        * StrictMath.pow(
                            span.getMax() / span.getMin(), (double) step / REFERENCE_STEPS))
            .mapToObj(op -> new Point(op, LambertModel.writeAmplification(op)))
            .toList());
  }

  private static String takeFirst(Map<String, JsonNode> place) {
    String axis = place.keySet().iterator().next();
    return Labels.of(axis, Objects.requireNonNull(place.remove(axis)));
  }
}
