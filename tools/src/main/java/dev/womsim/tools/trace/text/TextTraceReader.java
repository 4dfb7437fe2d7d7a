package dev.womsim.tools.trace.text;

import dev.womsim.tools.text.Lines;
import dev.womsim.tools.trace.format.RowFormat;
import dev.womsim.tools.trace.format.Units;
import dev.womsim.tools.trace.request.Actions;
import dev.womsim.tools.trace.request.BadRow;
import dev.womsim.tools.trace.request.Columns;
import dev.womsim.tools.trace.request.Devices;
import dev.womsim.tools.trace.request.Origin;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.request.TraceReader;
import dev.womsim.tools.trace.row.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads a trace of one request a line, in the format that its first rows have.
 *
 * <p>Line ends, blank rows, padding and letter case do not matter, and a whole number may be saved
 * as {@code 4096.0}. A name in another code page is shown with {@code \xNN} for its bytes.
 */
public final class TextTraceReader implements TraceReader {
  private final Origin origin;
  private final Lines lines;
  private final Devices devices;
  private final RowFormat format;
  private final Units units;
  private final UnitCheck check;
  private final Iterator<Sample.Numbered> readAhead;
  private final List<String> warnings;
  private final Row current = new Row();
  private boolean hasRequests;
  private long skipped;
  private String firstSkipped = "";

  public TextTraceReader(Origin origin, Lines lines) throws IOException {
    Detection.Found found = Detection.of(origin, lines);
    this.origin = origin;
    this.lines = lines;
    this.devices = new Devices(origin);
    this.format = found.format();
    this.units = format.units().under(origin.reading());
    this.check = new UnitCheck(format, origin.reading());
    this.readAhead = found.rows().iterator();
    this.warnings = found.warnings();
    if (origin.reading().unit().isPresent() && !format.takesUnit()) {
      throw origin.refusal(
          "the "
              + format.name()
              + " format has its own units; leave out `unit`, or give `offset-unit` and `size-unit`");
    }
    checkUnits(found.rows());
    format.begin(origin);
  }

  @Override
  public boolean next(Request request) throws IOException {
    while (readAhead.hasNext()) {
      Sample.Numbered next = readAhead.next();
      if (take(next.row(), next.line(), request)) {
        return true;
      }
    }
    while (lines.next(current)) {
      if (!current.isBlankOrComment() && take(current, lines.number(), request)) {
        return true;
      }
    }
    if (!isSurvey()) {
      refuseIf(hasRequests ? check.refusal() : whyEmpty());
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
    return skipped + format.skippedRows();
  }

  @Override
  public Optional<Actions> actions() {
    return format.actions();
  }

  @Override
  public Optional<String> readAs() {
    return format.readAs();
  }

  @Override
  public List<String> doubts() {
    return check.doubts();
  }

  @Override
  public List<String> warnings() {
    List<String> all = new ArrayList<>(doubts());
    all.addAll(format.warnings());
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

  /**
   * Wrong units are named at once, and not after a long trace has been read or has passed a limit.
   */
  private void checkUnits(List<Sample.Numbered> sample) {
    UnitCheck early = new UnitCheck(format, origin.reading());
    Request request = new Request();
    format.begin(origin);
    for (Sample.Numbered line : sample) {
      try {
        String device = parse(line.row(), request);
        if (device != null) {
          early.add(device, request);
        }
      } catch (BadRow e) {
        // The pass itself names it.
      }
    }
    refuseIf(early.refusal());
  }

  /**
   * Which lines are bad depends on the action, so the pass that finds it leaves them to the next.
   */
  private boolean isSurvey() {
    return origin.lacksAction() && format.actions().isPresent();
  }

  private Optional<String> whyEmpty() {
    return skipped > 0 && format.actions().map(Actions::isEmpty).orElse(true)
        ? Optional.of(
            "every request is skipped, the first being "
                + firstSkipped
                + "; mend the file, or name its columns with `columns` "
                + Columns.FORM)
        : format.whyEmpty();
  }

  private void refuseIf(Optional<String> causeAndRemedy) {
    if (causeAndRemedy.isPresent()) {
      throw origin.refusal(causeAndRemedy.get());
    }
  }

  /** Fills in a row's request, and tells whether it has one that counts. */
  private boolean take(Row row, long line, Request request) {
    String device = null;
    try {
      device = parse(row, request);
      if (device == null) {
        return false;
      }
      check.add(device, request);
      units.scale(request);
      request.requireWithinLimits();
    } catch (BadRow e) {
      reject(row, line, String.valueOf(e.getMessage()), device != null);
      return false;
    }
    hasRequests = true;
    request.device = devices.numberOf(device);
    return request.device != Devices.LEFT_OUT;
  }

  private @Nullable String parse(Row row, Request request) {
    if (!format.fits(row)) {
      throw new BadRow(Fit.misshapen(format, row));
    }
    return format.parse(row, request);
  }

  /** Files that were joined have their headers in the middle. */
  private void reject(Row bad, long line, String cause, boolean isPastLimit) {
    if (isSurvey() || format.takeHeader(bad)) {
      return;
    }
    if (!origin.reading().skipBadLines()) {
      Optional<String> doubt = doubts().stream().filter(one -> isPastLimit).findFirst();
      throw lines.refusal(
          line, cause + "; " + doubt.orElse("mend or remove the line, or give `skip-bad-lines`"));
    }
    firstSkipped = skipped == 0 ? "line " + line + ": " + cause : firstSkipped;
    skipped++;
  }
}
