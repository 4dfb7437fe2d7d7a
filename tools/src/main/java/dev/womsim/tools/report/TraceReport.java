package dev.womsim.tools.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.tools.trace.TraceSummary;
import java.util.List;
import java.util.stream.Collectors;

/** The counts of {@code trace info}. */
public record TraceReport(TraceSummary trace) implements Report {
  private static final int MOST_NAMED = 16;

  @Override
  public List<String> lines() {
    long footprint = trace.footprint().pages();
    Table table = new Table("ll");
    table.add(
        "format",
        trace.format()
            + (trace.hasContents()
                ? ", with page contents"
                : trace.hasHashes() ? ", with content hashes" : ""));
    table.add("requests", Text.count(trace.requests()));
    table.add("reads", Text.count(trace.reads()));
    table.add("writes", Text.count(trace.writes()));
    table.add("trims", Text.count(trace.trims()));
    table.add(
        "bytes written",
        Text.count(trace.bytesWritten()) + " (" + Text.bytes(trace.bytesWritten()) + ")");
    table.add(
        "devices",
        Text.count(trace.devices().size())
            + ": "
            + trace.devices().stream().limit(MOST_NAMED).collect(Collectors.joining(" "))
            + (trace.devices().size() > MOST_NAMED ? " ..." : ""));
    table.add(
        "page writes", Text.count(trace.pageWrites()) + " (pages of " + trace.pageSize() + " B)");
    table.add(
        "footprint",
        Text.count(footprint, "page") + " (" + Text.bytes(footprint * trace.pageSize()) + ")");
    if (trace.trace().reading().skipBadLines()) {
      table.add("skipped lines", Text.count(trace.skippedLines()));
    }
    return table.lines();
  }

  @Override
  public ObjectNode json() {
    ObjectNode json =
        Report.object()
            .put("format", trace.format())
            .put("requests", trace.requests())
            .put("reads", trace.reads())
            .put("writes", trace.writes())
            .put("trims", trace.trims())
            .put("bytesWritten", trace.bytesWritten())
            .put("devices", trace.devices().size())
            .put("skippedLines", trace.skippedLines())
            .put("hasHashes", trace.hasHashes())
            .put("hasContents", trace.hasContents())
            .put("pageSize", trace.pageSize())
            .put("pageWrites", trace.pageWrites())
            .put("footprintPages", trace.footprint().pages());
    trace.devices().forEach(json.putArray("deviceNames")::add);
    return json;
  }

  @Override
  public List<String> warnings() {
    return trace.warnings();
  }
}
