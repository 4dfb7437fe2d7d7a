package dev.womsim.tools.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.tools.trace.TraceSummary;
import dev.womsim.tools.trace.request.Columns;
import dev.womsim.tools.trace.request.Reading;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The counts of {@code trace info}. */
public record TraceReport(TraceSummary trace, UnaryOperator<String> wording) implements Report {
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
    trace.readAs().map(wording).ifPresent(options -> table.add("read as", options));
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
    if (trace.trace().reading().skipBadLines() || trace.skippedLines() > 0) {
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
    return json.put("readAs", trace.readAs().map(wording).orElse(null));
  }

  @Override
  public List<String> warnings() {
    return trace.warnings().stream().map(wording).toList();
  }

  /**
   * Adds the options for tables, units and archives as they were given, each null if it was not.
   */
  public static ObjectNode putReading(Reading reading, ObjectNode json) {
    Columns columns = reading.columns();
    return json.put("columns", columns.roles().isEmpty() ? null : Columns.spell(columns.roles()))
        .put("offsetUnit", reading.offsetUnit().stream().boxed().findAny().orElse(null))
        .put("sizeUnit", reading.sizeUnit().stream().boxed().findAny().orElse(null))
        .put("writeIs", joined(columns.writeIs()))
        .put("readIs", joined(columns.readIs()))
        .put("trimIs", joined(columns.trimIs()))
        .put("where", joined(columns.where()))
        .put("member", reading.member().orElse(null));
  }

  private static @Nullable String joined(List<?> values) {
    return values.isEmpty()
        ? null
        : values.stream().map(String::valueOf).collect(Collectors.joining(","));
  }
}
