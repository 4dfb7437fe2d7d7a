package dev.womsim.tools.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.womcodes.CodeFamily;
import dev.womsim.womcodes.Codes;
import dev.womsim.womcodes.code.WomCode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** The table of {@code code list}. */
public record CodeListReport(List<CodeFamily> families) implements Report {
  @Override
  public List<String> lines() {
    Table table = new Table("llrrrrr");
    table.add("code", "family", "bits", "cells", "sure writes", "sum-rate", "of capacity");
    forEachCode(
        (family, code) ->
            table.add(
                code.name(),
                family.syntax(),
                Text.count(code.dataBits()),
                Text.count(code.cells()),
                Text.count(code.sureWrites()),
                Text.decimal(sumRate(code), 3),
                Text.percent(shareOfCapacity(code))));
    List<String> lines = new ArrayList<>(table.lines());
    lines.add("");
    lines.add(
        "The sum-rate is bits x sure writes / cells. Capacity for t writes is log2(t+1) bits a cell.");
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
                .put("sureWrites", code.sureWrites())
                .put("sumRate", sumRate(code))
                .put("shareOfCapacity", shareOfCapacity(code)));
    return json;
  }

  private void forEachCode(BiConsumer<CodeFamily, WomCode> action) {
    families.forEach(
        family -> family.examples().forEach(name -> action.accept(family, Codes.named(name))));
  }

  private static double sumRate(WomCode code) {
    return (double) code.dataBits() * code.sureWrites() / code.cells();
  }

  private static double shareOfCapacity(WomCode code) {
    return sumRate(code) * Math.log(2) / Math.log(code.sureWrites() + 1.0);
  }
}
