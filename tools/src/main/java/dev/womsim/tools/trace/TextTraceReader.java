package dev.womsim.tools.trace;

import dev.womsim.tools.text.Lines;
import dev.womsim.tools.trace.Detection.Numbered;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a trace of one request a line, in the format that its first rows have. */
final class TextTraceReader implements TraceReader {
  private final Trace trace;
  private final Lines lines;
  private final Devices devices;
  private final RowFormat format;
  private final Iterator<Numbered> readAhead;
  private final List<String> warnings;
  private long skipped;
  private String firstSkipped = "";

  TextTraceReader(Trace trace, Lines lines) throws IOException {
    Detection.Found found = Detection.of(trace, lines);
    this.trace = trace;
    this.lines = lines;
    this.devices = new Devices(trace);
    this.format = found.format();
    this.readAhead = found.rows().iterator();
    this.warnings = found.warnings();
    format.begin(trace, found.rows().stream().map(Numbered::row).toList());
  }

  @Override
  public boolean next(Request request) throws IOException {
    for (Numbered next = nextRow(); next != null; next = nextRow()) {
      String device;
      try {
        device = parse(next.row(), request);
      } catch (IllegalArgumentException e) {
        reject(next, String.valueOf(e.getMessage()));
        continue;
      }
      if (device != null) {
        request.device = devices.numberOf(device);
        if (request.device != Devices.LEFT_OUT) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public String format() {
    return format.name();
  }

  @Override
  public List<String> devices() {
    return devices.names();
  }

  @Override
  public long skippedLines() {
    return skipped;
  }

  @Override
  public List<String> warnings() {
    List<String> all = new ArrayList<>(format.warnings());
    all.addAll(warnings);
    if (skipped > 0) {
      all.add(
          "skipped "
              + skipped
              + (skipped == 1 ? " bad line, " : " bad lines, the first being ")
              + firstSkipped);
    }
    return all;
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }

  private @Nullable String parse(Row row, Request request) {
    if (!format.fits(row)) {
      throw new IllegalArgumentException(
          "found "
              + row.size()
              + (row.delimited() ? " CSV" : "")
              + " fields where "
              + Formats.describe(format)
              + " is expected");
    }
    String device = format.parse(row, request);
    if (device != null) {
      request.requireWithinLimits();
    }
    return device;
  }

  /** Files that were joined have their headers in the middle. */
  private void reject(Numbered bad, String cause) {
    if (format.takeHeader(bad.row())) {
      return;
    }
    if (!trace.reading().skipBadLines()) {
      throw lines.refusal(
          bad.line(), cause + "; mend or remove the line, or give --skip-bad-lines");
    }
    firstSkipped = skipped == 0 ? "line " + bad.line() + ": " + cause : firstSkipped;
    skipped++;
  }

  private @Nullable Numbered nextRow() throws IOException {
    if (readAhead.hasNext()) {
      return readAhead.next();
    }
    for (String line = lines.next(); line != null; line = lines.next()) {
      Row row = Row.of(line);
      if (!row.isBlankOrComment()) {
        return new Numbered(lines.number(), row);
      }
    }
    return null;
  }
}
