package dev.womsim.tools.report.register;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.registers.Design;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Table;
import dev.womsim.tools.report.Text;
import java.util.List;

/** The table of {@code register list}. */
public record RegisterListReport(List<Design> designs) implements Report {
  @Override
  public List<String> lines() {
    Table table = new Table("lllllll");
    table.add("name", "object", "base", "writers", "readers", "progress", "consistency");
    for (Design design : designs) {
      table.add(
          design.name(),
          Text.lowerCase(design.type()),
          base(design),
          design.maxWriters() == 1 ? "one" : "many",
          design.maxReaders() == 1 ? "one" : "many",
          design.liveness().label(),
          consistency(design));
    }
    return table.lines();
  }

  @Override
  public ObjectNode json() {
    ObjectNode json = Report.object();
    ArrayNode registers = json.putArray("registers");
    for (Design design : designs) {
      registers
          .addObject()
          .put("name", design.name())
          .put("object", Text.lowerCase(design.type()))
          .put("base", base(design))
          .put("maxWriters", design.maxWriters())
          .put("maxReaders", design.maxReaders())
          .put("progress", design.liveness().label())
          .put("consistency", consistency(design))
          .put("broken", design.isBroken());
    }
    return json;
  }

  private static String base(Design design) {
    return design.isConstruction() ? "registers" : "cells";
  }

  private static String consistency(Design design) {
    return design.isBroken() ? "none (broken on purpose)" : design.consistency().label();
  }
}
