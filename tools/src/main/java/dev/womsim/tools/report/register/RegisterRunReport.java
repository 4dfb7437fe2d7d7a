package dev.womsim.tools.report.register;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Rules;
import dev.womsim.registers.Dimensions;
import dev.womsim.registers.ObjectType;
import dev.womsim.tools.contention.Cost;
import dev.womsim.tools.contention.LowerBound;
import dev.womsim.tools.contention.Plan;
import dev.womsim.tools.page.Page;
import dev.womsim.tools.report.Illustrated;
import dev.womsim.tools.report.Json;
import dev.womsim.tools.report.Pins;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Table;
import dev.womsim.tools.report.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * The report of {@code register run}.
 *
 * @param violation why the history did not pass, if it was {@code verified}
 */
public record RegisterRunReport(
    Plan plan, Cost cost, List<Cost> baselines, boolean verified, Optional<String> violation)
    implements Illustrated {
  /** The names of all figures that the page can have. */
  public static final List<String> FIGURES = RegisterPage.FIGURES;

  @Override
  public List<String> lines() {
    RegisterTables tables = new RegisterTables(this);
    Table choices = new Table("ll");
    tables.choices().forEach(choices::add);
    List<String> lines = new ArrayList<>(choices.lines());
    lines.add("");
    lines.addAll(tables.costs().lines());
    lines.add("");
    bound()
        .ifPresent(
            bound -> {
              lines.addAll(Text.wrap("", bound));
              lines.add("");
            });
    verdict().ifPresent(verdict -> Collections.addAll(lines, verdict, ""));
    lines.add("Assumptions");
    assumptions().forEach(assumption -> lines.addAll(Text.wrap("- ", assumption)));
    return lines;
  }

  @Override
  public ObjectNode json() {
    ObjectNode json = Report.object();
    json.set("config", config());
    put(cost, json).put("verified", verified && violation.isEmpty());
    json.set(
        "lowerBound",
        LowerBound.of(plan)
            .map(
                bound ->
                    Report.object()
                        .put("cellsPerWrite", bound.cellsPerWrite())
                        .put("cellsSetByAWrite", bound.cellsSetByAWrite()))
            .orElse(null));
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
          "each base register begins in a blank block, so erases lag behind: the cells used will cost "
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

  @Override
  public Page page() {
    return new RegisterPage(this).page();
  }

  @Override
  public List<ObjectNode> rows() {
    List<ObjectNode> rows = costs().stream().map(row -> put(row, Report.object())).toList();
    rows.get(0).put("verified", verified && violation.isEmpty());
    rows.forEach(row -> row.set("config", config()));
    return rows;
  }

  @Override
  public Pins pins() {
    Dimensions dimensions = plan.dimensions();
    Pins pins =
        new Pins()
            .value("--bits", dimensions.bits())
            .value("--writers", dimensions.writers())
            .value("--active-writers", plan.activeWriters())
            .value("--readers", dimensions.readers());
    if (plan.design().hasK()) {
      pins.value("--k", dimensions.k());
    }
    if (hasThreshold()) {
      pins.value("--threshold", dimensions.threshold());
    }
    return pins.value("--writes", plan.writes())
        .value("--blocks", plan.blocksEach())
        .value("--pages-per-block", plan.geometry().pagesPerBlock())
        .value("--page-size", plan.geometry().pageSize())
        .value("--seed", plan.seed());
  }

  /** Returns the object's cost, and then those of the baselines. */
  List<Cost> costs() {
    return Stream.concat(Stream.of(cost), baselines.stream()).toList();
  }

  /** Returns the sentence for a history that was checked and passed. */
  Optional<String> verdict() {
    return verified && violation.isEmpty()
        ? Optional.of(
            "Verified: the history meets the condition '"
                + plan.design().consistency().label()
                + "'.")
        : Optional.empty();
  }

  /** Returns the sentence on what no register could beat. */
  Optional<String> bound() {
    return LowerBound.of(plan)
        .map(
            bound ->
                "Lower bound: a block of this size costs any register of "
                    + Text.count(plan.dimensions().bits(), "bit")
                    + " at least "
                    + Text.decimal(bound.cellsPerWrite(), 3)
                    + " cells a write, and some write must set "
                    + Text.count(bound.cellsSetByAWrite(), "cell")
                    + ".");
  }

  /** Returns the time of the programs and erases, if the chip has timings. */
  OptionalDouble busySeconds(Cost row) {
    return plan.chip().timings().busySeconds(row.chip());
  }

  private ObjectNode config() {
    Geometry geometry = plan.geometry();
    return Report.object()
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
  }

  int baseRegisters() {
    return plan.design().construct(plan.dimensions()).layout().size();
  }

  boolean hasThreshold() {
    return plan.design().type() == ObjectType.THRESHOLD;
  }

  List<String> assumptions() {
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
    if (cost.unchangedWrites() > 0) {
      assumptions.add(
          "The figures per write and per erase count only the "
              + Text.count(cost.changingWrites(), "write")
              + " that changed the object. The baselines store nothing for the others. Steps are over all writes.");
    }
    Collections.addAll(
        assumptions,
        "A page is programmed again for every few cells that are set, "
            + (!plan.datasheet().isNand()
                    && plan.datasheet().libertiesOf(plan.chip().rules()).isEmpty()
                ? "within the limits of "
                : "which goes far beyond ")
            + plan.datasheet().source()
            + ".",
        "'Cells used' leaves out cells that are still free when their block is erased, so compare erases for the whole cost.",
        "The baselines store the value after each change, from one thread, and nobody reads them. An entry and its commit cell share a program; a log that must survive power cuts needs two.",
        "Threads interleave differently each time, so the figures can vary between runs with one seed.");
    if (busySeconds(cost).isPresent()) {
      assumptions.add("Busy time counts each program as a whole page's, and reads as free.");
    }
    return assumptions;
  }

  private ObjectNode put(Cost row, ObjectNode json) {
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
    return json.put("unchangedWrites", row.unchangedWrites())
        .put("busySeconds", Json.boxed(busySeconds(row)));
  }

  private static ObjectNode stepsJson(LongSummaryStatistics steps) {
    return steps.getCount() == 0
        ? Report.object().putNull("mean").putNull("max")
        : Json.meanAndMax(steps.getAverage(), steps.getMax());
  }
}
