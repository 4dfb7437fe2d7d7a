package dev.womsim.tools.trace.format;

import dev.womsim.tools.trace.request.Actions;
import dev.womsim.tools.trace.request.BadRow;
import dev.womsim.tools.trace.request.Origin;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.row.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Linux's block tracepoints among any other events, as ftrace, trace-cmd, perf script and Android's
 * atrace print them. What comes before the time differs with each, and is not read.
 */
final class FtraceFormat extends KernelFormat {
  private static final List<String> COLUMNS =
      List.of(
          "task",
          "[cpu]",
          "time:",
          "block_rq_issue:",
          "maj,min",
          "RWBS",
          "...",
          "sector",
          "+",
          "count");

  /** Each event as it is printed, and as perf does; {@link #ACTIONS} has their letters. */
  private static final List<String> EVENTS =
      Stream.of("rq_issue", "rq_complete", "rq_insert", "bio_queue", "getrq", "rq_requeue")
          .flatMap(event -> Stream.of("block_" + event + ":", "block:block_" + event + ":"))
          .toList();

  private static final String ACTIONS = "DCIQGR";
  private static final int MINOR_BITS = 20;

  /** What the tools print around events, and the frames of a stack. */
  private static final Pattern OTHER =
      Pattern.compile(
          "(?i)\\s*(cpus=\\d+|CPU \\d+ is empty|version = \\d+|TRACE:|capturing trace.*|=> .*|\\p{XDigit}+ .*\\(.*\\))\\s*");

  private static final Pattern DAMAGED = Pattern.compile("(?i)block.?rq.?issue.{0,200}\\+");

  private static final Pattern SURELY_EVENT =
      Pattern.compile("(?i)block_\\w+:|\\d\\.\\d+:\\s|\\[\\d+].*\\d:\\s");

  private LostEvents lost = new LostEvents();

  @Override
  public String name() {
    return "ftrace";
  }

  @Override
  public List<String> columns() {
    return COLUMNS;
  }

  @Override
  public void begin(Origin origin) {
    super.begin(origin);
    lost = new LostEvents();
  }

  @Override
  public boolean fits(Row row) {
    return eventIn(row.atSpaces()) >= 0
        || LostEvents.tellsOfSome(row)
        || DAMAGED.matcher(row.line()).find()
        || (OTHER.matcher(row.line()).matches() && !row.line().contains(" + "));
  }

  @Override
  public boolean isAside(Row row) {
    return !SURELY_EVENT.matcher(row.line()).find()
        && !DAMAGED.matcher(row.line()).find()
        && !LostEvents.tellsOfSome(row);
  }

  @Override
  public @Nullable String parse(Row line, Request request) {
    Row row = line.atSpaces();
    int event = eventIn(row);
    boolean isNamed =
        event >= 0 && row.length(event) > 0 && row.charAt(event, row.length(event) - 1) == ':';
    if (!isNamed && DAMAGED.matcher(row.line()).find()) {
      throw new BadRow("the event's name is not 'block_rq_issue:' between spaces");
    }
    if (event < 0) {
      lost.note(row);
      return null;
    }
    int known = row.which(event, EVENTS);
    if (known >= 0) {
      char action = ACTIONS.charAt(known / 2);
      return event + 2 < row.size() && isDevice(row, event + 1)
          ? takeRange(action, row, event + 1, event + 2, request)
          : takeFields(action, row, event, request);
    }
    // ftrace's blk tracer has the device, and then blkparse's action.
    boolean isBlk =
        event + 4 < row.size()
            && isDevice(row, event)
            && row.is(event + 4, "+")
            && row.charAt(event + 1, 0) != 'm';
    return isBlk ? take(row.charAt(event + 1, 0), row, event, event + 2, event + 4, request) : null;
  }

  @Override
  public Optional<String> whyEmpty() {
    return actions()
        .filter(Actions::isEmpty)
        .map(
            none ->
                "it has no block request among its events; record block_rq_issue, or give `columns` if it is a table");
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(super.warnings().stream(), lost.warnings().stream()).toList();
  }

  /** By kernel and event, a count of bytes and a command may stand before the range. */
  private @Nullable String takeRange(char action, Row row, int device, int rwbs, Request request) {
    for (int plus = rwbs + 2; plus < row.size(); plus++) {
      if (row.is(plus, "+")) {
        return take(action, row, device, rwbs, plus, request);
      }
    }
    throw new BadRow("the event has no 'sector + count' after its RWBS");
  }

  /** trace-cmd's raw form, and Perfetto's, name each field. */
  private @Nullable String takeFields(char action, Row row, int event, Request request) {
    Map<String, String> fields = new HashMap<>();
    for (int column = event + 1; column < row.size(); column++) {
      String[] parts = row.lowerCase(column).split("=", 2);
      fields.putIfAbsent(parts[0], parts[parts.length - 1]);
    }
    List<String> wanted =
        Stream.of("dev", "rwbs", "sector", "nr_sector")
            .map(name -> fields.getOrDefault(name, ""))
            .toList();
    Row values = Row.of(String.join(" ", wanted)).atSpaces();
    if (wanted.contains("") || values.anyNumber(0) < 0 || values.anyNumber(3) < 0) {
      throw new BadRow(
          "the event has neither 'maj,min RWBS ... sector + count' nor dev=, rwbs=, sector= and nr_sector=");
    }
    Request.Kind kind = Rwbs.kindAt(values, 1);
    request.length = values.anyNumber(3);
    if (request.length == 0 || kind == null) {
      return null;
    }
    request.kind = kind;
    request.offset = values.anyNumber(2) >= 0 ? values.anyNumber(2) : values.number(2, "sector");
    long device = values.anyNumber(0);
    return take(
        action, (device >>> MINOR_BITS) + ":" + (device & ((1 << MINOR_BITS) - 1)), request);
  }

  /** Returns the column after the time and perf's period, or that of a block event with no time. */
  private static int eventIn(Row row) {
    for (int column = 0; column < row.size(); column++) {
      if (row.which(column, EVENTS) >= 0) {
        return column;
      }
      if (column > 0 && column + 1 < row.size() && isTime(row, column)) {
        return column + (column + 2 < row.size() && row.plainNumber(column + 1) >= 0 ? 2 : 1);
      }
    }
    return -1;
  }

  private static boolean isTime(Row row, int column) {
    int last = row.length(column) - 1;
    boolean valid = last > 0 && row.charAt(column, last) == ':';
    for (int i = 0; valid && i < last; i++) {
      char c = row.charAt(column, i);
      valid = c == '.' || (c >= '0' && c <= '9');
    }
    return valid;
  }
}
