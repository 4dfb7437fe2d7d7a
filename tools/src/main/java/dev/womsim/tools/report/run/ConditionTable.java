package dev.womsim.tools.report.run;

import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Timings;
import dev.womsim.tools.experiment.Outcome;
import dev.womsim.tools.experiment.Result;
import dev.womsim.tools.report.Table;
import dev.womsim.tools.report.Text;
import dev.womsim.tools.setup.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The second table of a run, with those columns that its chip and its options give a meaning. */
record ConditionTable(Outcome outcome) {
  record Column(String top, String bottom, Function<Result, String> cell) {}

  /** Returns nothing if there is no such column. */
  Optional<Table> table() {
    return table(columns());
  }

  /** Returns a row for each scheme, with its name and some figures. */
  Optional<Table> table(List<Column> figures) {
    if (figures.isEmpty()) {
      return Optional.empty();
    }
    List<Column> columns = new ArrayList<>(figures);
    columns.add(0, new Column("", "scheme", result -> result.scheme().name()));
    Table table = new Table("l" + "r".repeat(columns.size() - 1));
    table.add(columns.stream().map(Column::top).toArray(String[]::new));
    table.add(columns.stream().map(Column::bottom).toArray(String[]::new));
    for (Result result : outcome.results()) {
      table.add(columns.stream().map(column -> column.cell().apply(result)).toArray(String[]::new));
    }
    return Optional.of(table);
  }

  private List<Column> columns() {
    Setup setup = outcome.setup();
    Profile chip = setup.size().chip();
    double capacity = (double) setup.size().logicalPages() * chip.geometry().pageSize();
    List<Column> columns = new ArrayList<>();
    if (setup.phases().untilWorn()) {
      columns.add(
          new Column("", "lifetime", result -> Text.bytes(result.finalState().hostBytes())));
      columns.add(
          new Column("host", "bytes", result -> Text.count(result.finalState().hostBytes())));
      columns.add(
          new Column(
              "times the",
              "capacity",
              result -> Text.decimal(result.finalState().hostBytes() / capacity, 1)));
    }
    if (outcome.results().stream().anyMatch(result -> result.scheme().reuseCode().isPresent())) {
      columns.add(
          new Column(
              "second",
              "writes",
              result ->
                  Text.percent(
                      (double) result.drive().secondWrites() / result.drive().hostWrites())));
    }
    if (!chip.timings().equals(Timings.NONE)) {
      columns.add(
          new Column(
              "busy", "time", result -> Text.seconds(outcome.busySeconds(result).orElseThrow())));
    }
    if (outcome.results().stream().anyMatch(result -> result.finalState().badBlocks() > 0)) {
      columns.add(
          new Column("bad", "blocks", result -> Text.count(result.finalState().badBlocks())));
    }
    if (!chip.ecc().isNone() && setup.hasCells()) {
      columns.add(
          new Column(
              "corrected", "bits", result -> Text.count(result.corrections().correctedBits())));
      columns.add(
          new Column(
              "failed", "codewords", result -> Text.count(result.corrections().failedCodewords())));
    }
    if (chip.faults().bitFlips() > 0
        || (chip.ageing().hasErrors() && setup.hasCells())
        || setup.phases().powerCut().isPresent()
        || outcome.hasUnreadablePages()) {
      columns.add(
          new Column(
              "unreadable", "pages", result -> Text.count(result.finalState().unreadablePages())));
    }
    return columns;
  }
}
