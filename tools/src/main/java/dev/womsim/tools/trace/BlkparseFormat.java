package dev.womsim.tools.trace;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The default output of blkparse, which lists a request once for each action. One action counts.
 */
final class BlkparseFormat implements RowFormat {
  static final String NAME = "blkparse";

  /** The actions that can be counted, those nearest to what the device was sent first. */
  static final String ACTIONS = "DCIQGAM";

  private static final List<String> COLUMNS =
      List.of("maj,min", "cpu", "seq", "time", "pid", "action", "RWBS", "sector", "+", "count");
  private static final int ACTION = 5;
  private static final int RWBS = 6;
  private static final int SECTOR_AT = 7;
  private static final int SECTOR = 512;

  private static final Pattern DEVICE = Pattern.compile("\\d+,\\d+");
  private static final Pattern ACTION_NAME = Pattern.compile("(?i)[A-Z]|UT");
  private static final Pattern FLAGS = Pattern.compile("[FDWRNEASMBU]+");
  private static final Pattern WITH_DATA = Pattern.compile("[DWR]");
  private static final Pattern RANGELESS =
      Pattern.compile("(?i)[A-Z]+( \\d+)? [\\[(].*|[A-Z]*[FN][A-Z]*");
  private static final Pattern SUMMARY =
      Pattern.compile(
          "[\\s\"]*(CPU\\d+ \\(|Total \\(|Input file |(PC )?Reads? \\w+\\.?:|PC Read Disp|IO unplugs:|Throughput \\(|Events \\(|Skips:).*",
          Pattern.CASE_INSENSITIVE);

  private String action = "D";
  private boolean chosen;
  private long requeues;
  private final Set<String> devicesSeen = new TreeSet<>();
  private final Set<String> devicesCounted = new HashSet<>();

  @Override
  public String name() {
    return NAME;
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
  public void begin(Trace trace, List<Row> sample) {
    trace.requireNoUnit(NAME);
    Set<String> present =
        sample.stream()
            .map(Row::atSpaces)
            .filter(row -> isEvent(row) && hasRange(row))
            .map(row -> row.get(ACTION).toUpperCase(Locale.ROOT))
            .collect(Collectors.toSet());
    chosen = trace.reading().action().isEmpty();
    action =
        trace
            .reading()
            .action()
            .or(
                () ->
                    ACTIONS
                        .chars()
                        .mapToObj(Character::toString)
                        .filter(present::contains)
                        .findFirst())
            .orElse("D");
    requeues = 0;
    devicesSeen.clear();
    devicesCounted.clear();
  }

  @Override
  public @Nullable String parse(Row line, Request request) {
    Row row = line.atSpaces();
    if (!isEvent(row)) {
      return null;
    }
    row.number(1, "cpu", 10);
    row.requireTime(3, "time");
    requeues += row.get(ACTION).equalsIgnoreCase("R") ? 1 : 0;
    if (!hasRange(row)) {
      if (row.get(ACTION).equalsIgnoreCase(action)
          && !row.get(ACTION).equals("m")
          && !needsNoRange(row)) {
        throw new IllegalArgumentException("the event has no 'sector + count' after its RWBS");
      }
      return null;
    }
    if (row.size() < COLUMNS.size()) {
      throw new IllegalArgumentException("the line ends before its count");
    }
    request.offset = Request.inBytes(row.number(SECTOR_AT, "sector", 10), SECTOR);
    request.length = Request.inBytes(row.number(SECTOR_AT + 2, "count", 10), SECTOR);
    String flags = row.get(RWBS).toUpperCase(Locale.ROOT);
    if (!FLAGS.matcher(flags).matches()) {
      throw row.wrong(RWBS, "RWBS", "letters such as R, WS or D");
    }
    if (request.length == 0 || !WITH_DATA.matcher(flags).find()) {
      return null;
    }
    request.kind =
        flags.contains("D")
            ? Request.Kind.TRIM
            : flags.contains("W") ? Request.Kind.WRITE : Request.Kind.READ;
    String device = row.get(0).replace(',', ':');
    if (devicesSeen.size() <= Devices.MAX) {
      devicesSeen.add(device);
    }
    if (!row.get(ACTION).equalsIgnoreCase(action)) {
      return null;
    }
    devicesCounted.add(device);
    return device;
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (chosen && !action.equals("D")) {
      warnings.add(
          "its first lines have no D events, so its "
              + action
              + " events are counted; --action picks others");
    }
    if (requeues > 0 && "DI".contains(action)) {
      warnings.add(
          requeues
              + " of its events are requeues, whose requests are counted again; --action C counts each once");
    }
    devicesSeen.stream()
        .filter(device -> !devicesCounted.contains(device))
        .findFirst()
        .ifPresent(
            device ->
                warnings.add(
                    "device "
                        + device
                        + " has no "
                        + action
                        + " events, and so is left out; --action picks others"));
    return warnings;
  }

  private static boolean isEvent(Row row) {
    return row.size() > ACTION
        && DEVICE.matcher(row.get(0)).matches()
        && ACTION_NAME.matcher(row.get(ACTION)).matches();
  }

  /** A flush has none, nor has a command that is passed through. Either may have one number. */
  private static boolean needsNoRange(Row row) {
    String rest = String.join(" ", row.fields().subList(RWBS, row.size()));
    return RANGELESS.matcher(rest).matches();
  }

  /** A message (m) may say anything. */
  private static boolean hasRange(Row row) {
    return row.size() > SECTOR_AT + 1
        && row.get(SECTOR_AT + 1).equals("+")
        && !row.get(ACTION).equals("m");
  }
}
