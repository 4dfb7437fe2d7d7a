package dev.womsim.tools.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** The report of a command that has little to say. */
public record Done(List<String> lines, ObjectNode json) implements Report {
  public Done(String line, ObjectNode json) {
    this(List.of(line), json);
  }
}
