package dev.womsim.tools.curves;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.report.Text;
import dev.womsim.tools.statistics.Estimate;
import dev.womsim.tools.sweep.Row;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Options and figures in words. */
final class Labels {
  private static final Map<String, String> SPECIAL =
      Map.of(
          "op", "over-provisioning",
          "nop", "programs a page (NOP)",
          "eraseDeferral", "erase deferral against plain",
          "againstBestControl.erases", "erase deferral against the best control that ran",
          "againstBestControl.cellsProgrammed", "best control's cells programmed over the scheme's",
          "cellsPerWrite", "cells a write",
          "gcCopies", "GC copies");

  private Labels() {}

  static String of(String name) {
    return SPECIAL.getOrDefault(
        name,
        name.replaceAll("(.*)\\.(mean|max)", "$2 $1")
            .replaceAll("[A-Z]", " $0")
            .replace('-', ' ')
            .toLowerCase(Locale.ROOT));
  }

  /** Names a value on an axis. Text speaks for itself, and a number does not. */
  static String of(String axis, JsonNode value) {
    return value.isTextual() ? value.asText() : axis + " " + value.asText();
  }

  static String of(Map<String, JsonNode> place) {
    return place.entrySet().stream()
        .map(one -> of(one.getKey(), one.getValue()))
        .collect(Collectors.joining(", "));
  }

  /** Returns the shortest text that names a row among all others. */
  static String of(Row row) {
    String place = of(row.place());
    return row.scheme().isEmpty() || place.isEmpty()
        ? row.scheme() + place
        : row.scheme() + " at " + place;
  }

  /** Returns a number with four significant digits, or whole if it has more. */
  static String number(double value) {
    return Math.abs(value) >= 1000 ? Text.count(Math.round(value)) : Text.brief(value);
  }

  static String number(Estimate estimate) {
    return number(estimate.mean())
        + estimate.interval().stream()
            .mapToObj(
                half ->
                    " ± " + number(new BigDecimal(half).round(new MathContext(2)).doubleValue()))
            .findAny()
            .orElse("");
  }
}
