package dev.womsim.tools.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.tools.trace.TraceSummary;
import java.util.List;

/** The counts of {@code trace info}. */
public record TraceReport(TraceSummary trace) implements Report {
  @Override
  public List<String> lines() {
    long footprint = trace.footprint().pages();
    Table table = new Table("ll");
    table.add("format", trace.format() + (trace.hasContents() ? ", with page contents" : ""));
    table.add("requests", Text.count(trace.requests()));
    table.add("reads", Text.count(trace.reads()));
    table.add("writes", Text.count(trace.writes()));
    table.add("trims", Text.count(trace.trims()));
    table.add(
        "bytes written",
        Text.count(trace.bytesWritten()) + " (" + Text.bytes(trace.bytesWritten()) + ")");
    table.add("devices", Text.count(trace.devices()));
    table.add(
        "page writes", Text.count(trace.pageWrites()) + " (pages of " + trace.pageSize() + " B)");
    table.add(
        "footprint",
        Text.count(footprint, "page") + " (" + Text.bytes(footprint * trace.pageSize()) + ")");
    return table.lines();
  }

  @Override
  public ObjectNode json() {
    return Report.object()
        .put("format", trace.format())
        .put("requests", trace.requests())
        .put("reads", trace.reads())
        .put("writes", trace.writes())
        .put("trims", trace.trims())
        .put("bytesWritten", trace.bytesWritten())
        .put("devices", trace.devices())
        .put("hasContents", trace.hasContents())
        .put("pageSize", trace.pageSize())
        .put("pageWrites", trace.pageWrites())
        .put("footprintPages", trace.footprint().pages());
  }

  @Override
  public List<String> warnings() {
    return trace.warnings();
  }
}
