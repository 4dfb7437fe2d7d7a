package dev.womsim.tools.report.code;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.tools.code.Measurement;
import dev.womsim.tools.code.Rates;
import dev.womsim.tools.code.Verdict;
import dev.womsim.tools.report.Json;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Table;
import dev.womsim.tools.report.Text;
import dev.womsim.womcodes.code.WomCode;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;

/** The report of {@code code measure}. */
public record CodeMeasureReport(Measurement measured, long seed) implements Report {
  @Override
  public List<String> lines() {
    WomCode code = measured.code();
    IntSummaryStatistics taken = measured.taken();
    Table table = new Table("ll");
    table.add("code", code.name());
    table.add(
        "pages",
        Text.count(measured.pages())
            + ", each "
            + Text.count(measured.groups(), "group")
            + " of "
            + Text.count(code.cells(), "cell")
            + "; random data, seed "
            + seed);
    table.add("writes", Text.count(measured.writes()));
    table.add(
        "sum-rate",
        isOverreached()
            ? "none, as the pages do not take so many writes"
            : Text.decimal(measured.sumRate(), 4)
                + " bits a cell, "
                + Text.percent(measured.sumRate() / capacity())
                + " of capacity");
    table.add(
        "failed pages",
        Text.count(measured.failedPages())
            + " ("
            + Text.percent((double) measured.failedPages() / measured.pages())
            + ")");
    table.add(
        "writes taken",
        "min "
            + Text.count(taken.getMin())
            + ", mean "
            + Text.decimal(taken.getAverage(), 2)
            + ", max "
            + Text.count(taken.getMax()));
    return table.lines();
  }

  @Override
  public ObjectNode json() {
    IntSummaryStatistics taken = measured.taken();
    return Report.object()
        .put("code", measured.code().name())
        .put("seed", seed)
        .put("pages", measured.pages())
        .put("cellsPerPage", (long) measured.groups() * measured.code().cells())
        .put("writes", measured.writes())
        .put("sumRate", isOverreached() ? null : Double.valueOf(measured.sumRate()))
        .put(
            "shareOfCapacity",
            isOverreached() ? null : Double.valueOf(measured.sumRate() / capacity()))
        .put("failedPages", measured.failedPages())
        .set(
            "writesTaken",
            Json.meanAndMax(taken.getAverage(), taken.getMax()).put("min", taken.getMin()));
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (failsOften()) {
      warnings.add("over 1% of the pages failed, so the code does not reach this sum-rate");
    }
    if (measured.taken().getMax() > 2L * measured.writes()) {
      warnings.add(
          "pages were stopped after "
              + measured.taken().getMax()
              + " writes; raise --writes to see how many they take");
    }
    return warnings;
  }

  private boolean failsOften() {
    return measured.failedPages() > Verdict.TOLERATED * measured.pages();
  }

  /** Among a few pages, one that a code owns up to may fail by chance. */
  private boolean isOverreached() {
    WomCode code = measured.code();
    return failsOften() && !(code.mayFailEarly() && measured.writes() <= code.sureWrites());
  }

  private double capacity() {
    return Rates.capacity(measured.code(), measured.writes());
  }
}
