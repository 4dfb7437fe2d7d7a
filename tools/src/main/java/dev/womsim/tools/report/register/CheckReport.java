package dev.womsim.tools.report.register;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.registers.Design;
import dev.womsim.registers.Starvation;
import dev.womsim.registers.check.Consistency;
import dev.womsim.registers.check.Verdict;
import dev.womsim.registers.check.Violation;
import dev.womsim.registers.rewritable.Strength;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Table;
import dev.womsim.tools.report.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The report of {@code register check}. Only its last case can have a violation. */
public record CheckReport(
    Design design,
    Consistency condition,
    Optional<Strength> base,
    Optional<Integer> renewEvery,
    List<Checked> cases,
    Optional<Starvation> starvation)
    implements Report {
  /** One script, and what the checker found for it. */
  public record Checked(Design.Case subject, Verdict verdict) {}

  @Override
  public List<String> lines() {
    Table table = new Table("lrrrrl");
    table.add(
        "script", "bits", design.isConstruction() ? "k" : "cells", "schedules", "states", "result");
    for (Checked checked : cases) {
      Verdict verdict = checked.verdict;
      table.add(
          checked.subject.script().toString(),
          Text.count(checked.subject.bits()),
          design.isConstruction() && !design.hasK()
              ? Text.ABSENT
              : Text.count(design.hasK() ? checked.subject.k() : checked.subject.cells()),
          Text.count(verdict.schedules()),
          Text.count(verdict.states()),
          result(verdict));
    }
    List<String> lines = new ArrayList<>(table.lines());
    lines.add("");
    if (violation().isEmpty()) {
      lines.add(
          "No schedule that was tried breaks the condition '"
              + condition.label()
              + "' for "
              + design.name()
              + (renewEvery.isPresent() ? ", with its renewals." : "."));
      starvation.map(CheckReport::describe).ifPresent(lines::add);
      return lines;
    }
    Violation violation = violation().get();
    violation.timeline().forEach(line -> lines.add("  " + line));
    lines.addAll(List.of("", "Repeat it with:", "  " + command(violation)));
    return lines;
  }

  @Override
  public ObjectNode json() {
    ObjectNode json =
        Report.object()
            .put("register", design.name())
            .put("consistency", condition.label())
            .put(
                "schedules", cases.stream().mapToLong(checked -> checked.verdict.schedules()).sum())
            .put("exhaustive", cases.stream().allMatch(checked -> checked.verdict.exhaustive()))
            .put("violation", violation().map(Violation::schedule).orElse(null))
            .put("cause", violation().map(Violation::cause).orElse(null))
            .put("command", violation().map(this::command).orElse(null));
    violation().map(Violation::timeline).orElse(List.of()).forEach(json.putArray("timeline")::add);
    json.put("renewEvery", renewEvery.orElse(null));
    json.set(
        "starvation",
        starvation
            .map(
                found ->
                    Report.object()
                        .put("starved", found.isStarved())
                        .put("readSteps", found.readSteps())
                        .put("writeSteps", found.writeSteps()))
            .orElse(null));
    ArrayNode rows = json.putArray("cases");
    for (Checked checked : cases) {
      rows.addObject()
          .put("script", checked.subject.script().toString())
          .put("bits", checked.subject.bits())
          .put("k", design.hasK() ? Integer.valueOf(checked.subject.k()) : null)
          .put("cells", design.isConstruction() ? null : Long.valueOf(checked.subject.cells()))
          .put("schedules", checked.verdict.schedules())
          .put("states", checked.verdict.states())
          .put("ranOutOfCells", checked.verdict.ranOutOfCells())
          .put("exhaustive", checked.verdict.exhaustive());
    }
    return json;
  }

  @Override
  public Optional<String> failure() {
    return violation()
        .map(violation -> design.name() + ": " + violation.cause())
        .or(
            () ->
                starvation
                    .filter(Starvation::isStarved)
                    .map(
                        found ->
                            design.name()
                                + ": not wait-free: other writes kept an operation from ending for "
                                + Text.count(Starvation.STEP_LIMIT, "step")));
  }

  private static String describe(Starvation found) {
    return found.isStarved()
        ? "Under a starving schedule, a "
            + (found.readSteps() >= found.writeSteps() ? "read" : "write")
            + " does not end."
        : "Under a starving schedule, a read ends within "
            + Text.count(found.readSteps(), "step")
            + (found.writeSteps() == 0
                ? "."
                : ", and a write within " + Text.count(found.writeSteps()) + ".");
  }

  private static String result(Verdict verdict) {
    if (verdict.violation().isPresent()) {
      return "VIOLATION";
    }
    return (verdict.exhaustive() ? "passed, exhaustive" : "passed, not exhaustive")
        + (verdict.ranOutOfCells() ? "; writes ran out of cells" : "");
  }

  private Checked last() {
    return cases.get(cases.size() - 1);
  }

  private Optional<Violation> violation() {
    return last().verdict.violation();
  }

  /** Each word comes from the catalog or is made of digits and punctuation that no shell minds. */
  private String command(Violation violation) {
    return "womsim register check "
        + design.name()
        + " --consistency "
        + condition.label()
        + " --bits "
        + last().subject.bits()
        + (design.hasK() ? " --k " + last().subject.k() : "")
        + (design.isConstruction() ? "" : " --cells " + last().subject.cells())
        + base.map(strength -> " --base " + Text.lowerCase(strength)).orElse("")
        + renewEvery.map(writes -> " --renew-every " + writes).orElse("")
        + " --script "
        + violation.script()
        + " --schedule "
        + violation.schedule();
  }
}
