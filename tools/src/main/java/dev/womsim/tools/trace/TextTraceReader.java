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
  private final Row current = new Row();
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
    while (readAhead.hasNext()) {
      Numbered next = readAhead.next();
      if (take(next.row(), next.line(), request)) {
        return true;
      }
    }
    while (lines.next(current)) {
      if (!current.isBlankOrComment() && take(current, lines.number(), request)) {
        return true;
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

  /** Fills in a row's request, and tells whether it has one that counts. */
  private boolean take(Row row, long line, Request request) {
    String device;
    try {
      device = parse(row, request);
    } catch (BadRow e) {
      reject(row, line, String.valueOf(e.getMessage()));
      return false;
    }
    if (device == null) {
      return false;
    }
    request.device = devices.numberOf(device);
    return request.device != Devices.LEFT_OUT;
  }

  private @Nullable String parse(Row row, Request request) {
    if (!format.fits(row)) {
      throw new BadRow(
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
  private void reject(Row bad, long line, String cause) {
    if (format.takeHeader(bad)) {
      return;
    }
    if (!trace.reading().skipBadLines()) {
      throw lines.refusal(line, cause + "; mend or remove the line, or give --skip-bad-lines");
    }
    firstSkipped = skipped == 0 ? "line " + line + ": " + cause : firstSkipped;
    skipped++;
  }
}
