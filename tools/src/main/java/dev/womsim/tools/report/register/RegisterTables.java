package dev.womsim.tools.report.register;

import dev.womsim.registers.Dimensions;
import dev.womsim.registers.ObjectType;
import dev.womsim.tools.contention.Cost;
import dev.womsim.tools.contention.Plan;
import dev.womsim.tools.report.ChipDescription;
import dev.womsim.tools.report.Table;
import dev.womsim.tools.report.Text;
import java.util.LinkedHashMap;
import java.util.LongSummaryStatistics;
import java.util.Map;

/** What the text and the page of {@code register run} both show. */
record RegisterTables(RegisterRunReport report) {
  Map<String, String> choices() {
    Plan plan = report.plan();
    Cost cost = report.cost();
    Dimensions dimensions = plan.dimensions();
    Map<String, String> choices = new LinkedHashMap<>();
    choices.put(
        "object",
        plan.design().name()
            + (hasBits() ? ", " + Text.count(dimensions.bits(), "bit") : "")
            + (plan.design().hasK() ? ", k = " + dimensions.k() : "")
            + (plan.design().isConstruction()
                ? ", on " + Text.count(report.baseRegisters(), "base register")
                : "")
            + (report.hasThreshold() ? ", threshold " + Text.count(dimensions.threshold()) : ""));
    choices.put(
        "threads",
        Text.count(dimensions.writers(), "writer")
            + (plan.activeWriters() < dimensions.writers()
                ? " (" + plan.activeWriters() + " active)"
                : "")
            + ", "
            + Text.count(dimensions.readers(), "reader"));
    choices.put(
        "chip",
        ChipDescription.shape(plan.chip())
            + (plan.mapped() ? ", in a mapped image" : ", on the heap"));
    choices.put(
        "measured",
        Text.count(cost.writes(), "write")
            + " ("
            + Text.count(cost.unchangedWrites())
            + " unchanged) and "
            + Text.count(cost.readSteps().getCount(), "read")
            + ", seed "
            + plan.seed());
    return choices;
  }

  Table costs() {
    Table table = new Table("lrrrrrrrr");
    table.add(
        "",
        "",
        "writes",
        "cells used",
        "cells set",
        "cell wear",
        "write steps",
        "read steps",
        "busy");
    table.add(
        "",
        "erases",
        "an erase",
        "a write",
        "a write",
        "mean/max",
        "mean/max",
        "mean/max",
        "seconds");
    report
        .costs()
        .forEach(
            row ->
                table.add(
                    row.name(),
                    Text.count(row.chip().erases()),
                    row.writesPerErase().isPresent()
                        ? Text.decimal(row.writesPerErase().getAsDouble(), 1)
                        : Text.ABSENT,
                    Text.decimal(row.cellsPerWrite(), 3),
                    Text.decimal((double) row.chip().cellsProgrammed() / row.changingWrites(), 3),
                    Text.meanAndMax(row.cellWear().mean(), row.cellWear().max()),
                    steps(row.writeSteps()),
                    steps(row.readSteps()),
                    report.busySeconds(row).isPresent()
                        ? Text.decimal(report.busySeconds(row).getAsDouble(), 1)
                        : Text.ABSENT));
    return table;
  }

  private boolean hasBits() {
    return report.plan().design().type() != ObjectType.COUNTER
        && report.plan().design().type() != ObjectType.AGREEMENT;
  }

  private static String steps(LongSummaryStatistics steps) {
    return steps.getCount() == 0
        ? Text.ABSENT
        : Text.meanAndMax(steps.getAverage(), steps.getMax());
  }
}
