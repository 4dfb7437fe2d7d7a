package dev.womsim.tools.report.code;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Table;
import dev.womsim.tools.report.Text;
import dev.womsim.womcodes.code.Bits;
import dev.womsim.womcodes.code.WomCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The cells of one group of a code after each of some writes, for {@code code trace}.
 *
 * @param cells one state for each write that fitted
 */
public record CodeTraceReport(WomCode code, List<String> writes, List<String> cells)
    implements Report {
  /** Writes strings of binary digits to an erased group, up to the first that does not fit. */
  public static CodeTraceReport of(WomCode code, List<String> writes) {
    List<byte[]> data = writes.stream().map(digits -> pack(code, digits)).toList();
    byte[] group = new byte[(int) Bits.bytesFor((long) code.cells() * code.bitsPerCell())];
    List<String> states = new ArrayList<>();
    while (states.size() < data.size() && code.write(data.get(states.size()), 0, group, 0)) {
      states.add(
          IntStream.range(0, code.cells() * code.bitsPerCell())
              .mapToObj(cell -> Long.toString(Bits.get(group, cell, 1)))
              .collect(Collectors.joining()));
    }
    return new CodeTraceReport(code, writes, states);
  }

  @Override
  public List<String> lines() {
    Table table = new Table("rll");
    table.add("write", "data", "cells");
    for (int i = 0; i < cells.size(); i++) {
      table.add(Text.count(i + 1L), writes.get(i), cells.get(i));
    }
    return table.lines();
  }

  @Override
  public ObjectNode json() {
    ObjectNode json = Report.object().put("code", code.name());
    ArrayNode steps = json.putArray("steps");
    for (int i = 0; i < cells.size(); i++) {
      steps.addObject().put("data", writes.get(i)).put("cells", cells.get(i));
    }
    return json.put(
        "failedWrite", failure().isPresent() ? Integer.valueOf(cells.size() + 1) : null);
  }

  @Override
  public Optional<String> failure() {
    if (cells.size() == writes.size()) {
      return Optional.empty();
    }
    return Optional.of(
        "write "
            + (cells.size() + 1)
            + " ("
            + writes.get(cells.size())
            + ") does not fit: "
            + code.name()
            + " is sure of "
            + Text.count(code.sureWrites(), "write")
            + ", and these cells need an erase first");
  }

  private static byte[] pack(WomCode code, String digits) {
    if (digits.length() != code.dataBits() || !digits.matches("[01]*")) {
      throw new IllegalArgumentException(
          "'"
              + digits
              + "' is not a value of "
              + code.name()
              + ": give "
              + Text.count(code.dataBits(), "digit")
              + ", each 0 or 1");
    }
    byte[] data = new byte[(int) Bits.bytesFor(digits.length())];
    for (int i = 0; i < digits.length(); i++) {
      Bits.put(data, i, 1, digits.charAt(i) - '0');
    }
    return data;
  }
}
