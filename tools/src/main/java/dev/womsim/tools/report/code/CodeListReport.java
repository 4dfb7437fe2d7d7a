package dev.womsim.tools.report.code;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.tools.code.Rates;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Table;
import dev.womsim.tools.report.Text;
import dev.womsim.womcodes.CodeFamily;
import dev.womsim.womcodes.Codes;
import dev.womsim.womcodes.code.UnequalCode;
import dev.womsim.womcodes.code.WomCode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** The table of {@code code list}. */
public record CodeListReport(List<CodeFamily> families) implements Report {
  @Override
  public List<String> lines() {
    Table table = new Table("llrrrrrr");
    table.add(
        "code", "family", "bits", "cells", "levels", "sure writes", "sum-rate", "of capacity");
    List<String> notes = new ArrayList<>();
    notes.add(
        "The sum-rate is bits x sure writes / cells. Capacity for t writes is log2(t+1) bits a binary cell, and log2 of (t+q-1 choose t) for q levels.");
    notes.add("~ means that up to 1% of the groups take fewer writes.");
    forEachCode(
        (family, code) -> {
          table.add(
              code.name(),
              family.syntax(),
              Text.count(code.dataBits()),
              Text.count(code.cells()),
              Text.count(1L << code.bitsPerCell()),
              (code.mayFailEarly() ? "~" : "") + Text.count(code.sureWrites()),
              Text.decimal(sumRate(code), 3),
              Text.percent(shareOfCapacity(code)));
          if (code instanceof UnequalCode unequal) {
            notes.add(
                code.name()
                    + " reaches its rate with "
                    + unequal.values(0)
                    + " values at the first write. Schemes and files write the same bits each time, at "
                    + Text.decimal(Rates.equalSumRate(code, code.sureWrites()), 3)
                    + ".");
          }
        });
    families.stream()
        .filter(family -> family.examples().isEmpty())
        .forEach(family -> notes.add("There is also " + family.syntax() + "."));
    List<String> lines = new ArrayList<>(table.lines());
    lines.add("");
    notes.forEach(note -> lines.addAll(Text.wrap("", note)));
    return lines;
  }

  @Override
  public ObjectNode json() {
    ObjectNode json = Report.object();
    ArrayNode codes = json.putArray("codes");
    forEachCode(
        (family, code) ->
            codes
                .addObject()
                .put("name", code.name())
                .put("family", family.syntax())
                .put("bits", code.dataBits())
                .put("cells", code.cells())
                .put("bitsPerCell", code.bitsPerCell())
                .put("sureWrites", code.sureWrites())
                .put("mayFailEarly", code.mayFailEarly())
                .put("sumRate", sumRate(code))
                .put("equalSumRate", Rates.equalSumRate(code, code.sureWrites()))
                .put("shareOfCapacity", shareOfCapacity(code)));
    return json;
  }

  private void forEachCode(BiConsumer<CodeFamily, WomCode> action) {
    families.forEach(
        family -> family.examples().forEach(name -> action.accept(family, Codes.named(name))));
  }

  private static double sumRate(WomCode code) {
    return Rates.sumRate(code, code.sureWrites());
  }

  private static double shareOfCapacity(WomCode code) {
    return sumRate(code) / Rates.capacity(code, code.sureWrites());
  }
}
