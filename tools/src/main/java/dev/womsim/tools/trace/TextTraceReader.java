package dev.womsim.tools.trace;

import dev.womsim.tools.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a trace of one request a line, in the format that its first request has. */
final class TextTraceReader implements TraceReader {
  static final int MAX_DEVICES = 1 << 16;

  private static final int MAX_HEADINGS = 20;

  /** The catalog of formats. */
  private final List<RowFormat> formats = List.of(new MsrFormat(), new DiskSimFormat());

  private final Trace trace;
  private final Lines lines;
  private final Map<String, Integer> devices = new HashMap<>();
  private final RowFormat format;
  private final Map<Long, Row> headings = new LinkedHashMap<>();
  private @Nullable Row pending;

  TextTraceReader(Trace trace, Lines lines) throws IOException {
    this.trace = trace;
    this.lines = lines;
    Row first = firstRequest();
    this.format =
        formats.stream()
            .filter(candidate -> candidate.fits(first))
            .findFirst()
            .orElseThrow(() -> unknownFormat(lines.number()));
    this.pending = first;
    headings.forEach(this::requireColumnOrder);
    format.begin(trace);
  }

  @Override
  public boolean next(Request request) throws IOException {
    Row row = pending != null ? pending : nextRow();
    pending = null;
    if (row == null) {
      return false;
    }
    try {
      parse(row, request);
    } catch (IllegalArgumentException e) {
      throw lines.refusal(e.getMessage() + "; mend or remove the line");
    }
    return true;
  }

  @Override
  public String format() {
    return format.name();
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(format.warnings());
    headings.forEach(
        (line, heading) -> {
          if (heading.fields().stream().noneMatch(this::isColumn)) {
            warnings.add("line " + line + " is no request, and was taken for a title");
          }
        });
    return warnings;
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }

  private void parse(Row row, Request request) {
    if (!format.fits(row)) {
      throw new IllegalArgumentException(
          "found "
              + row.size()
              + (row.delimited() ? " CSV" : "")
              + " fields where "
              + describe(format)
              + " is expected");
    }
    String device = format.parse(row, request);
    if (request.length > Request.MAX_LENGTH) {
      throw new IllegalArgumentException("the size passes the limit of 1 GiB for a request");
    }
    if (request.offset > Request.MAX_END - request.length) {
      throw new IllegalArgumentException("the address passes the limit of 1 PiB");
    }
    request.device = devices.computeIfAbsent(device, name -> devices.size());
    if (devices.size() > MAX_DEVICES) {
      throw new IllegalArgumentException(
          "the trace passes the limit of " + MAX_DEVICES + " devices");
    }
  }

  private Row firstRequest() throws IOException {
    Row row = nextRow();
    while (row != null && isHeading(row) && headings.size() < MAX_HEADINGS) {
      headings.put(lines.number(), row);
      row = nextRow();
    }
    if (headings.isEmpty() && row == null) {
      throw trace.refusal("it holds no request; give a trace that has some");
    }
    if (row == null || isHeading(row)) {
      throw unknownFormat(headings.keySet().iterator().next());
    }
    return row;
  }

  /** A header has no number and a title few. A row of a request's shape with any is a request. */
  private boolean isHeading(Row row) {
    return row.numbers() == 0
        || (row.numbers() < 3
            && !row.beginsWithNumber()
            && formats.stream().noneMatch(candidate -> candidate.fits(row)));
  }

  private @Nullable Row nextRow() throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      Row row = Row.of(line);
      if (!row.isBlankOrComment()) {
        return row;
      }
    }
    return null;
  }

  /** Columns are read by position, so a header that puts them elsewhere must not pass. */
  private void requireColumnOrder(long line, Row heading) {
    List<String> columns = format.columns();
    for (int i = 0; heading.size() == columns.size() && i < columns.size(); i++) {
      String name = heading.get(i);
      if (!name.equalsIgnoreCase(columns.get(i)) && isColumn(name)) {
        throw lines.refusal(
            line,
            "column " + name + " is out of place; order the columns as in " + describe(format));
      }
    }
  }

  private boolean isColumn(String name) {
    return format.columns().stream().anyMatch(name::equalsIgnoreCase);
  }

  private IllegalArgumentException unknownFormat(long line) {
    String known =
        formats.stream().map(TextTraceReader::describe).collect(Collectors.joining(", "));
    return lines.refusal(
        line,
        "this is no request of a known format; use " + known + " or a SQLite write-ahead log");
  }

  private static String describe(RowFormat format) {
    return format.name() + " (" + String.join(" ", format.columns()) + ")";
  }
}
