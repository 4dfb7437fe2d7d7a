package dev.womsim.tools.report.run;

import dev.womsim.device.ftl.Scheme;
import dev.womsim.tools.chart.Axis;
import dev.womsim.tools.chart.LineChart;
import dev.womsim.tools.chart.Point;
import dev.womsim.tools.chart.Series;
import dev.womsim.tools.experiment.Outcome;
import dev.womsim.tools.experiment.Result;
import dev.womsim.tools.page.Figure;
import dev.womsim.tools.page.Page;
import dev.womsim.tools.report.Sections;
import dev.womsim.tools.report.WearFigures;
import dev.womsim.tools.statistics.Curve;
import dev.womsim.tools.workload.Synthetic;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The page of {@code run}. */
record RunPage(RunReport report) {
  static final String DEFERRAL = "deferral";
  static final String ERASES = "erases";
  private static final int STEPS = 128;

  Page page() {
    Outcome outcome = report.outcome();
    Page page = new Page("Erases and wear under " + workload());
    page.lead(new Verdict(outcome).sentence());
    report.tables().forEach(table -> table.addTo(page));
    page.list(report.remarks());
    Sections.addWarnings(page, report);
    new LifetimeReport(outcome)
        .figure()
        .ifPresent(figure -> page.heading("Lifetime").figure(figure));
    page.heading("Erases");
    deferrals().ifPresent(page::figure);
    page.figure(erases());
    if (outcome.setup().surveyed()) {
      page.figure(StreamsFigure.of(outcome));
      new WearFigures(
              outcome.results().stream()
                  .map(
                      one -> new WearFigures.Named(one.scheme().name(), one.survey().orElseThrow()))
                  .toList(),
              "There is no map or histogram of cells, since "
                  + report
                      .wording()
                      .apply(outcome.setup().hasCells() ? "`cell-wear` false" : "`mode` counts")
                  + " left their wear uncounted.")
          .addTo(page);
    }
    page.heading("Set-up").terms(new Choices(outcome).byTopic());
    return page.heading("Assumptions").list(report.assumptions());
  }

  private String workload() {
    return report.outcome().setup().workload() instanceof Synthetic synthetic
        ? synthetic.name() + " writes"
        : Sections.nameOf(report.outcome().setup().replay().orElseThrow().summary().trace().file());
  }

  /** Each scheme is a series of one point, and so has the colour of its curve of erases. */
  private Optional<Figure> deferrals() {
    Outcome outcome = report.outcome();
    List<String> names = outcome.setup().schemes().stream().map(Scheme::name).toList();
    List<Series> series = new ArrayList<>();
    for (Result result : outcome.results()) {
      int place = series.size();
      series.add(
          Series.measured(
              "",
              outcome.eraseDeferral(result).stream()
                  .map(one -> new Point(place, one.mean(), one.interval().orElse(0)))
                  .toList()));
    }
    return Optional.of(
            new Figure(
                DEFERRAL,
                new LineChart(
                    "Erase deferral, with 95% intervals",
                    Axis.categories("scheme", names),
                    Axis.fromZero("erases of plain over the scheme's"),
                    series),
                "Higher is better. A narrow interval hides behind its marker: the table has each, or a dash where the run cannot tell."))
        .filter(figure -> series.stream().filter(one -> !one.points().isEmpty()).count() > 1);
  }

  private Figure erases() {
    List<Series> series = report.outcome().results().stream().map(RunPage::course).toList();
    return new Figure(
        ERASES,
        new LineChart(
            "Erases against host writes",
            Axis.fromZero("host page writes"),
            Axis.fromZero("block erases"),
            series),
        "Lower is better. Like the table and the wear below, this leaves out any prefill and warm-up."
            + (report.outcome().setup().phases().untilWorn()
                ? " A curve ends where its drive turned read-only."
                : ""));
  }

  private static Series course(Result result) {
    Curve erases = result.erases();
    return Series.measured(
        result.scheme().name(),
        IntStream.rangeClosed(0, STEPS)
            .mapToDouble(step -> Math.rint((double) erases.length() * step / STEPS))
            .distinct()
            .mapToObj(writes -> new Point(writes, erases.at(writes)))
            .toList());
  }
}
