package dev.womsim.tools.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.wear.Wear;
import dev.womsim.tools.experiment.Outcome;
import dev.womsim.tools.experiment.Result;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** The report of {@code run}: what was chosen, a row a scheme, the finding, the assumptions. */
public record RunReport(Outcome outcome) implements Report {

  @Override
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    new Choices(outcome)
        .byTopic()
        .forEach((topic, text) -> lines.addAll(Text.wrap(String.format("%-10s", topic), text)));
    lines.add("");
    lines.addAll(table().lines());
    lines.add("");
    List<String> conditions = new ConditionTable(outcome).lines();
    lines.addAll(conditions);
    if (!conditions.isEmpty()) {
      lines.add("");
    }
    List<String> findings = findings();
    findings.forEach(finding -> lines.addAll(Text.wrap("", finding)));
    if (!findings.isEmpty()) {
      lines.add("");
    }
    lines.add("Assumptions");
    Caveats.assumptions(outcome).forEach(assumption -> lines.addAll(Text.wrap("- ", assumption)));
    return lines;
  }

  @Override
  public ObjectNode json() {
    return RunJson.of(outcome);
  }

  @Override
  public List<String> warnings() {
    return Caveats.warnings(outcome);
  }

  private Table table() {
    Table table = new Table("lrrrrrrrrr");
    table.add("", "", "erase", "writes", "GC", "page", "write", "cells", "block wear", "cell wear");
    table.add(
        "scheme",
        "erases",
        "deferral",
        "in place",
        "copies",
        "programs",
        "ampl.",
        "programmed",
        "mean/max",
        "mean/max");
    for (Result result : outcome.results()) {
      OptionalDouble deferral = outcome.eraseDeferral(result);
      table.add(
          result.scheme().name(),
          Text.count(result.chip().erases()),
          deferral.isPresent() ? factor(deferral.getAsDouble()) : Text.ABSENT,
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

  /** Holds each scheme against its control, and one that has none and is none against plain. */
  private List<String> findings() {
    Set<String> yardsticks = new HashSet<>(Set.of(Scheme.plain().name()));
    outcome.results().forEach(result -> result.scheme().control().ifPresent(yardsticks::add));
    List<String> findings = new ArrayList<>();
    for (Result result : outcome.results()) {
      if (!yardsticks.contains(result.scheme().name())) {
        outcome.yardstick().flatMap(plain -> compare(result, plain, "")).ifPresent(findings::add);
        result
            .scheme()
            .control()
            .flatMap(outcome::resultOf)
            .flatMap(control -> compare(result, control, "its control "))
            .ifPresent(findings::add);
      }
    }
    if (outcome.yardstick().isEmpty()) {
      findings.add("Add plain to --scheme to get the erase deferral.");
    }
    if (outcome.setup().verify()) {
      findings.add(
          "Verified: every page read back right"
              + (outcome.hasUnreadablePages() ? " or was reported as unreadable" : "")
              + ", during the run and after rebuilding from the chip.");
    }
    return findings;
  }

  private Optional<String> compare(Result result, Result rival, String role) {
    if (result.deferralAgainst(rival).isEmpty()) {
      return Optional.empty();
    }
    double writes = result.writesOver(rival);
    double lives = (double) result.condition().hostBytes() / rival.condition().hostBytes();
    return Optional.of(
        "Against "
            + role
            + rival.scheme().name()
            + ", "
            + result.scheme().name()
            + (outcome.setup().phases().untilWorn()
                ? " lasts " + factor(lives) + " as long. For each write it"
                : "")
            + " needs "
            + change(result.chip().erases() / writes, rival.chip().erases())
            + " erases and programs "
            + change(result.chip().cellsProgrammed() / writes, rival.chip().cellsProgrammed())
            + " cells.");
  }

  private static String change(double count, long rival) {
    double change = count / rival - 1;
    return Math.abs(change) < 0.0005
        ? "as many"
        : Text.percent(Math.abs(change)) + (change < 0 ? " fewer" : " more");
  }

  private static String factor(double factor) {
    return Text.decimal(factor, 2) + "x";
  }

  private static String wear(Wear wear) {
    return Text.meanAndMax(wear.mean(), wear.max());
  }
}
