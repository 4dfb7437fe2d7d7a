package dev.womsim.tools.report.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.device.wear.Wear;
import dev.womsim.tools.experiment.Outcome;
import dev.womsim.tools.experiment.Result;
import dev.womsim.tools.page.Page;
import dev.womsim.tools.report.Illustrated;
import dev.womsim.tools.report.Pins;
import dev.womsim.tools.report.Table;
import dev.womsim.tools.report.Text;
import dev.womsim.tools.report.WearFigures;
import dev.womsim.tools.statistics.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The report of a run: what was chosen, a row a scheme, the assumptions, the verdict. */
public record RunReport(
    Outcome outcome, List<String> assumptions, List<String> warnings, UnaryOperator<String> wording)
    implements Illustrated {
  /** The names of all figures that the page can have. */
  public static final List<String> FIGURES =
      Stream.concat(
              Stream.of(
                  RunPage.DEFERRAL, RunPage.ERASES, LifetimeReport.FIGURE, StreamsFigure.NAME),
              WearFigures.NAMES.stream())
          .toList();

  /** What has a report behind a narrower face, for the front ends of this module. */
  public interface Source {
    RunReport report();
  }

  /** Takes an outcome whose trace is still open. */
  public static RunReport of(Outcome outcome) {
    return new RunReport(
        outcome,
        Caveats.assumptions(outcome),
        List.copyOf(Caveats.warnings(outcome)),
        UnaryOperator.identity());
  }

  /** Returns the report with the settings that its sentences name respelt. */
  public RunReport worded(UnaryOperator<String> other) {
    return new RunReport(
        outcome,
        assumptions.stream().map(other).toList(),
        warnings.stream().map(other).toList(),
        other);
  }

  public String verdict() {
    return new Verdict(outcome).sentence();
  }

  @Override
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    new Choices(outcome)
        .byTopic()
        .forEach((topic, text) -> lines.addAll(Text.wrap(String.format("%-10s", topic), text)));
    lines.add("");
    for (Table table : tables()) {
      lines.addAll(table.lines());
      lines.add("");
    }
    lines.add("Assumptions");
    assumptions().forEach(assumption -> lines.addAll(Text.wrap("- ", assumption)));
    lines.add("");
    remarks().forEach(remark -> lines.addAll(Text.wrap("", remark)));
    // Not wrapped, so that the last line is all of it.
    lines.add(Text.oneLine(verdict()));
    return lines;
  }

  @Override
  public ObjectNode json() {
    return RunJson.of(this);
  }

  List<String> remarks() {
    return new Remarks(outcome).sentences().stream().map(wording).toList();
  }

  @Override
  public Page page() {
    return new RunPage(this).page();
  }

  @Override
  public List<ObjectNode> rows() {
    return RunJson.rows(outcome);
  }

  @Override
  public Pins pins() {
    return ResolvedOptions.of(outcome);
  }

  List<Table> tables() {
    return Stream.of(
            Optional.of(table()),
            new ConditionTable(outcome).table(),
            new LifetimeReport(outcome).table())
        .flatMap(Optional::stream)
        .toList();
  }

  private Table table() {
    Table table = new Table("lrrrrrrrrrr");
    table.add(
        "",
        "",
        "erase",
        "95%",
        "writes",
        "GC",
        "page",
        "write",
        "cells",
        "block wear",
        "cell wear");
    table.add(
        "scheme",
        "erases",
        "deferral",
        "+/-",
        "in place",
        "copies",
        "programs",
        "ampl.",
        "programmed",
        "mean/max",
        "mean/max");
    for (Result result : outcome.results()) {
      Optional<Estimate> deferral = outcome.eraseDeferral(result);
      table.add(
          result.scheme().name(),
          Text.count(result.chip().erases()),
          deferral.map(Estimate::mean).map(Text::factor).orElse(Text.ABSENT),
          deferral
              .map(Estimate::interval)
              .filter(OptionalDouble::isPresent)
              .map(half -> Text.interval(half.getAsDouble(), 2))
              .orElse(Text.ABSENT),
          Text.percent((double) result.drive().inPlaceWrites() / result.drive().hostWrites()),
          Text.count(result.drive().gcCopies()),
          Text.count(result.chip().programs()),
          Text.decimal(result.writeAmplification(), 2),
          Text.count(result.chip().cellsProgrammed()),
          wear(result.blockWear()),
          result.cellWear().map(RunReport::wear).orElse(Text.ABSENT));
    }
    return table;
  }

  private static String wear(Wear wear) {
    return Text.meanAndMax(wear.mean(), wear.max());
  }
}
