package dev.womsim.tools.trace.format;

import dev.womsim.tools.trace.request.BadRow;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.row.Row;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The default output of blkparse, which lists a request once for each action. One action counts.
 */
final class BlkparseFormat extends KernelFormat {
  private static final List<String> COLUMNS =
      List.of("maj,min", "cpu", "seq", "time", "pid", "action", "RWBS", "sector", "+", "count");
  private static final int ACTION = 5;
  private static final int RWBS = 6;
  private static final int PLUS = 8;
  private static final Pattern RANGELESS =
      Pattern.compile("(?i)[A-Z]+( \\d+)? [\\[(].*|[A-Z]*[FN][A-Z]*");

  /** The totals, and those that -s gives under the name and number of each process. */
  private static final Pattern SUMMARY =
      Pattern.compile(
          "[\\s\"]*((CPU\\d+ \\(|Total \\(|Input file |(PC )?Reads? \\w+\\.?:|PC Read Disp|IO unplugs:|\\w+ wait:|Throughput \\(|Events \\(|Skips:|Trace started at).*"
              + "|.{0,16} \\(\\d+(, \\.\\.\\.)?\\)[\\s\"]*)",
          Pattern.CASE_INSENSITIVE);

  @Override
  public String name() {
    return "blkparse";
  }

  @Override
  public List<String> columns() {
    return COLUMNS;
  }

  @Override
  public boolean fits(Row row) {
    return isEvent(row.atSpaces()) || SUMMARY.matcher(row.line()).matches();
  }

  @Override
  public boolean isAside(Row row) {
    return !isEvent(row.atSpaces());
  }

  @Override
  public @Nullable String parse(Row line, Request request) {
    Row row = line.atSpaces();
    if (!isEvent(row)) {
      return null;
    }
    row.number(1, "cpu");
    row.requireTime(3, "time");
    // A message may say anything.
    if (row.charAt(ACTION, 0) == 'm') {
      return null;
    }
    char action = Character.toUpperCase(row.charAt(ACTION, 0));
    if (row.size() > PLUS && row.is(PLUS, "+")) {
      return take(action, row, 0, RWBS, PLUS, request);
    }
    // A flush has none, nor has a command that is passed through. Either may have one number.
    if (counts(action) && !RANGELESS.matcher(row.join(RWBS, row.size())).matches()) {
      throw new BadRow("the event has no 'sector + count' after its RWBS");
    }
    return null;
  }

  private static boolean isEvent(Row row) {
    return row.size() > ACTION && isDevice(row, 0) && hasAction(row);
  }

  private static boolean hasAction(Row row) {
    if (row.length(ACTION) != 1) {
      return row.is(ACTION, "ut");
    }
    char letter = row.charAt(ACTION, 0);
    return (letter >= 'A' && letter <= 'Z') || (letter >= 'a' && letter <= 'z');
  }
}
