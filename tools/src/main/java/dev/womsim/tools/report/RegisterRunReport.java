package dev.womsim.tools.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Rules;
import dev.womsim.registers.Dimensions;
import dev.womsim.registers.ObjectType;
import dev.womsim.tools.contention.Cost;
import dev.womsim.tools.contention.Plan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The report of {@code register run}.
 *
 * @param violation why the history did not pass, if it was {@code verified}
 */
public record RegisterRunReport(
    Plan plan, Cost cost, List<Cost> baselines, boolean verified, Optional<String> violation)
    implements Report {

  @Override
  public List<String> lines() {
    Dimensions dimensions = plan.dimensions();
    Table choices = new Table("ll");
    choices.add(
        "object",
        plan.design().name()
            + (hasBits() ? ", " + Text.count(dimensions.bits(), "bit") : "")
            + (plan.design().hasK() ? ", k = " + dimensions.k() : "")
            + (plan.design().isConstruction()
                ? ", on " + Text.count(baseRegisters(), "base register")
                : "")
            + (hasThreshold() ? ", threshold " + Text.count(dimensions.threshold()) : ""));
    choices.add(
        "threads",
        Text.count(dimensions.writers(), "writer")
            + (plan.activeWriters() < dimensions.writers()
                ? " (" + plan.activeWriters() + " active)"
                : "")
            + ", "
            + Text.count(dimensions.readers(), "reader"));
    choices.add(
        "chip",
        ChipDescription.shape(plan.chip())
            + (plan.mapped() ? ", in a mapped image" : ", on the heap"));
    choices.add(
        "measured",
        Text.count(cost.writes(), "write")
            + " and "
            + Text.count(cost.readSteps().getCount(), "read")
            + ", seed "
            + plan.seed());

    Table table = new Table("lrrrrrrr");
    table.add(
        "", "", "writes", "cells used", "cells set", "cell wear", "write steps", "read steps");
    table.add("", "erases", "an erase", "a write", "a write", "mean/max", "mean/max", "mean/max");
    Stream.concat(Stream.of(cost), baselines.stream())
        .forEach(
            row ->
                table.add(
                    row.name(),
                    Text.count(row.chip().erases()),
                    row.writesPerErase().isPresent()
                        ? Text.decimal(row.writesPerErase().getAsDouble(), 1)
                        : Text.ABSENT,
                    Text.decimal(row.cellsPerWrite(), 3),
                    Text.decimal((double) row.chip().cellsProgrammed() / row.writes(), 3),
                    Text.meanAndMax(row.cellWear().mean(), row.cellWear().max()),
                    steps(row.writeSteps()),
                    steps(row.readSteps())));

    List<String> lines = new ArrayList<>(choices.lines());
    lines.add("");
    lines.addAll(table.lines());
    lines.add("");
    if (verified && violation.isEmpty()) {
      lines.add(
          "Verified: the history meets the condition '"
              + plan.design().consistency().label()
              + "'.");
      lines.add("");
    }
    lines.add("Assumptions");
    assumptions().forEach(assumption -> lines.addAll(Text.wrap("- ", assumption)));
    return lines;
  }

  @Override
  public ObjectNode json() {
    ObjectNode json = Report.object();
    Geometry geometry = plan.geometry();
    json.putObject("config")
        .put("register", plan.design().name())
        .put("bits", plan.dimensions().bits())
        .put("writers", plan.dimensions().writers())
        .put("activeWriters", plan.activeWriters())
        .put("readers", plan.dimensions().readers())
        .put("threshold", hasThreshold() ? Long.valueOf(plan.dimensions().threshold()) : null)
        .put("k", plan.design().hasK() ? Integer.valueOf(plan.dimensions().k()) : null)
        .put(
            "baseRegisters",
            plan.design().isConstruction() ? Integer.valueOf(baseRegisters()) : null)
        .put("writes", plan.writes())
        .put(
            "renewEvery",
            plan.renewEvery().isPresent() ? Long.valueOf(plan.renewEvery().getAsLong()) : null)
        .put("memory", plan.mapped() ? "flash" : "heap")
        .put("chip", plan.chip().name())
        .put("blocks", plan.blocksEach())
        .put("pagesPerBlock", geometry.pagesPerBlock())
        .put("pageSize", geometry.pageSize())
        .put("seed", plan.seed());
    put(cost, json).put("verified", verified && violation.isEmpty());
    ArrayNode rows = json.putArray("baselines");
    baselines.forEach(baseline -> put(baseline, rows.addObject()));
    assumptions().forEach(json.putArray("assumptions")::add);
    return json;
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    String name = plan.design().name();
    if (plan.design().isBroken()) {
      warnings.add(name + " is wrong on purpose; see 'womsim register check " + name + "'");
    }
    double blocksUsed =
        (double) cost.cellsUsed()
            / plan.geometry().pagesPerBlock()
            / plan.geometry().pageSize()
            / Byte.SIZE;
    if (blocksUsed > 1.1 * (cost.chip().erases() + 1)) {
      warnings.add(
          "each base register begins in a blank block, so erases lag behind: the cells used are worth "
              + Text.count(Math.round(blocksUsed), "erase")
              + " in the long run");
    }
    long endurance = plan.chip().rules().endurance();
    baselines.stream()
        .filter(row -> endurance != Rules.UNLIMITED && row.blockWear().max() > endurance)
        .forEach(
            row ->
                warnings.add(
                    row.name()
                        + " would have worn the chip out: a block took "
                        + Text.count(row.blockWear().max(), "erase")
                        + ", where "
                        + Text.count(endurance)
                        + " are rated"));
    return warnings;
  }

  @Override
  public Optional<String> failure() {
    return violation;
  }

  private int baseRegisters() {
    return plan.design().construct(plan.dimensions()).layout().size();
  }

  private boolean hasBits() {
    return plan.design().type() != ObjectType.COUNTER
        && plan.design().type() != ObjectType.AGREEMENT;
  }

  private boolean hasThreshold() {
    return plan.design().type() == ObjectType.THRESHOLD;
  }

  private List<String> assumptions() {
    List<String> assumptions = new ArrayList<>();
    if (plan.design().isConstruction()) {
      assumptions.add(
          "A step reads or writes one base register. "
              + (plan.mapped()
                  ? "Each of those is a write-once register in "
                      + plan.blocksEach()
                      + " blocks of its own."
                  : "On the heap those are plain variables, which use no cells; see --memory flash."));
    }
    Collections.addAll(
        assumptions,
        "Each set cell is a program of its own, "
            + (plan.datasheet().libertiesOf(plan.chip().rules()).isEmpty()
                ? "within the limits of "
                : "which goes far beyond ")
            + plan.datasheet().source()
            + ".",
        "Cells used leaves out those that are still free when a block is erased; erases have them all.",
        "The baselines store the value after each write, from one thread, and nobody reads them.",
        "Threads interleave differently each time, so the figures can vary between runs with one seed.");
    return assumptions;
  }

  private static ObjectNode put(Cost row, ObjectNode json) {
    json.put("name", row.name())
        .put("writes", row.writes())
        .put("reads", row.readSteps().getCount())
        .put("erases", row.chip().erases())
        .put("writesPerErase", Json.boxed(row.writesPerErase()))
        .put("cellsUsed", row.cellsUsed())
        .put("cellsPerWrite", row.cellsPerWrite())
        .put("programs", row.chip().programs())
        .put("cellsProgrammed", row.chip().cellsProgrammed());
    json.set("blockWear", Json.wear(row.blockWear()));
    json.set("cellWear", Json.wear(row.cellWear()));
    json.set("readSteps", stepsJson(row.readSteps()));
    json.set("writeSteps", stepsJson(row.writeSteps()));
    return json;
  }

  private static ObjectNode stepsJson(LongSummaryStatistics steps) {
    return steps.getCount() == 0
        ? Report.object().putNull("mean").putNull("max")
        : Json.meanAndMax(steps.getAverage(), steps.getMax());
  }

  private static String steps(LongSummaryStatistics steps) {
    return steps.getCount() == 0
        ? Text.ABSENT
        : Text.meanAndMax(steps.getAverage(), steps.getMax());
  }
}
