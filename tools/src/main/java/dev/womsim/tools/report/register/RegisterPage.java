package dev.womsim.tools.report.register;

import dev.womsim.device.nand.Counts;
import dev.womsim.tools.chart.Axis;
import dev.womsim.tools.chart.LineChart;
import dev.womsim.tools.chart.Point;
import dev.womsim.tools.chart.Series;
import dev.womsim.tools.contention.Cost;
import dev.womsim.tools.contention.Timeline;
import dev.womsim.tools.page.Figure;
import dev.womsim.tools.page.Page;
import dev.womsim.tools.report.Sections;
import dev.womsim.tools.report.Text;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The page of {@code register run}. */
record RegisterPage(RegisterRunReport report) {
  private static final String CELLS = "cells";
  private static final String ERASES = "erases";
  private static final String STEPS = "steps";
  static final List<String> FIGURES = List.of(CELLS, ERASES, STEPS);

  private static final Axis WRITES = Axis.fromZero("writes of all writers");

  /**
   * Beyond this ratio of the largest value to the least, a linear axis flattens the lower curves.
   */
  private static final int WIDE_RANGE = 30;

  Page page() {
    Page page = new Page("Cells and steps of " + report.cost().name()).lead(headline());
    RegisterTables tables = new RegisterTables(report);
    tables.costs().addTo(page);
    report.bound().ifPresent(page::paragraph);
    report.verdict().ifPresent(page::paragraph);
    Sections.addWarnings(page, report);
    page.heading("Cells and erases");
    if (usesCells()) {
      page.figure(cells()).figure(erases());
    } else {
      page.paragraph(
          "There are no curves of cells or erases, since base registers on the heap use no cells; see --memory flash.");
    }
    page.heading("Steps").figure(steps());
    page.heading("Set-up").terms(tables.choices());
    return page.heading("Assumptions").list(report.assumptions());
  }

  private String headline() {
    Cost cost = report.cost();
    if (report.violation().isPresent()) {
      return "The check of " + cost.name() + " failed: " + report.violation().get() + ".";
    }
    String steps = Text.decimal(cost.writeSteps().getAverage(), 1) + " steps a write";
    if (!usesCells()) {
      return cost.name() + " takes " + steps + ", on base registers that wear nothing.";
    }
    return cost.name()
        + " takes "
        + Text.decimal(cost.cellsPerWrite(), 2)
        + (cost.unchangedWrites() == 0 ? " cells and " : " cells a change and ")
        + steps
        + ", and needs "
        + (cost.chip().erases() == 0 ? "no erase" : Text.count(cost.chip().erases(), "erase"))
        + " for "
        + Text.count(cost.writes(), "write")
        + (cost.unchangedWrites() == 0
            ? ""
            : " (" + Text.count(cost.unchangedWrites()) + " unchanged)")
        + ", where "
        + report.baselines().stream()
            .map(baseline -> baseline.name() + " needs " + Text.count(baseline.chip().erases()))
            .collect(Collectors.joining(" and "))
        + ".";
  }

  private boolean usesCells() {
    return report.plan().mapped() || !report.plan().design().isConstruction();
  }

  private Figure cells() {
    return new Figure(
        CELLS,
        new LineChart(
            "Cells against writes",
            WRITES,
            Axis.fromZero("cells set so far"),
            totals(Counts::cellsProgrammed, 0)),
        "These are the cells that were programmed, as the chip counts them. The table's cells used"
            + " also has those that were taken and left blank.");
  }

  private Figure erases() {
    return new Figure(
        ERASES,
        new LineChart(
            "Erases against writes",
            WRITES,
            Axis.log("erases so far (log scale)"),
            totals(Counts::erases, 1)),
        "A curve begins after its first erase.");
  }

  private List<Series> totals(ToLongFunction<Counts> total, long least) {
    return report.costs().stream()
        .map(
            cost ->
                Series.measured(
                    cost.name() + (total.applyAsLong(cost.chip()) < least ? " (none)" : ""),
                    cost.timeline().samples().stream()
                        .map(
                            one ->
                                new Point(
                                    (double) one.writes(), (double) total.applyAsLong(one.chip())))
                        .filter(point -> point.y() >= least)
                        .toList()))
        .toList();
  }

  private Figure steps() {
    List<Series> series =
        Stream.of(
                steps(
                    "write, mean", Timeline.Segment::writeSteps, LongSummaryStatistics::getAverage),
                steps("write, max", Timeline.Segment::writeSteps, steps -> (double) steps.getMax()),
                steps("read, mean", Timeline.Segment::readSteps, LongSummaryStatistics::getAverage),
                steps("read, max", Timeline.Segment::readSteps, steps -> (double) steps.getMax()))
            .filter(one -> !one.points().isEmpty())
            .toList();
    DoubleSummaryStatistics all =
        series.stream()
            .flatMap(one -> one.points().stream())
            .mapToDouble(Point::y)
            .summaryStatistics();
    boolean wide = all.getMin() > 0 && all.getMax() > WIDE_RANGE * all.getMin();
    return new Figure(
        STEPS,
        new LineChart(
            "Steps of " + report.cost().name() + " against writes",
            WRITES,
            wide
                ? Axis.log("steps of an operation (log scale)")
                : Axis.fromZero("steps of an operation"),
            series),
        "The run is cut into "
            + Text.count(report.cost().timeline().segments().size(), "part")
            + " of about equally many writes, and a point covers the operations in one."
            + (report.plan().dimensions().readers() > 0
                ? " Readers that did not run during a part have no point there."
                : ""));
  }

  private Series steps(
      String name,
      Function<Timeline.Segment, LongSummaryStatistics> kind,
      ToDoubleFunction<LongSummaryStatistics> figure) {
    return Series.measured(
        name,
        report.cost().timeline().segments().stream()
            .filter(segment -> kind.apply(segment).getCount() > 0)
            .map(one -> new Point((double) one.end(), figure.applyAsDouble(kind.apply(one))))
            .toList());
  }
}
