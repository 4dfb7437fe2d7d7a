package dev.womsim.tools.report.run;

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
import dev.womsim.tools.workload.Synthetic;
import java.util.List;

/** The page of {@code run}. */
record RunPage(RunReport report) {
  static final String ERASES = "erases";

  Page page() {
    Outcome outcome = report.outcome();
    Page page = new Page("Erases and wear under " + workload());
    page.lead(new Headline(outcome).sentence());
    report.table().addTo(page);
    new ConditionTable(outcome).table().ifPresent(table -> table.addTo(page));
    page.list(new Findings(outcome).sentences());
    Sections.addWarnings(page, report);
    page.heading("Erases").figure(erases());
    new WearFigures(
            outcome.results().stream()
                .map(one -> new WearFigures.Named(one.scheme().name(), one.survey().orElseThrow()))
                .toList(),
            "There is no map or histogram of cells, since "
                + (outcome.setup().hasCells() ? "--no-cell-wear" : "--mode counts")
                + " left their wear uncounted.")
        .addTo(page);
    page.heading("Set-up").terms(new Choices(outcome).byTopic());
    return page.heading("Assumptions").list(Caveats.assumptions(outcome));
  }

  private String workload() {
    return report.outcome().setup().workload() instanceof Synthetic synthetic
        ? synthetic.name() + " writes"
        : Sections.nameOf(report.outcome().setup().replay().orElseThrow().summary().trace().file());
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
    return Series.measured(
        result.scheme().name(),
        result.course().stream()
            .map(sample -> new Point((double) sample.hostWrites(), (double) sample.erases()))
            .toList());
  }
}
