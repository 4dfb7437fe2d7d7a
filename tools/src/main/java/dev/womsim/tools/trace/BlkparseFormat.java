package dev.womsim.tools.trace;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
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

  private static final String FLAGS = "FDWRNEASMBU";

  private static final Pattern RANGELESS =
      Pattern.compile("(?i)[A-Z]+( \\d+)? [\\[(].*|[A-Z]*[FN][A-Z]*");
  private static final Pattern SUMMARY =
      Pattern.compile(
          "[\\s\"]*(CPU\\d+ \\(|Total \\(|Input file |(PC )?Reads? \\w+\\.?:|PC Read Disp|IO unplugs:|Throughput \\(|Events \\(|Skips:).*",
          Pattern.CASE_INSENSITIVE);

  private final DeviceNames deviceNames = new DeviceNames();
  private String action = "D";
  private boolean chosen;
  private long requeues;
  private final Set<String> devicesSeen = new HashSet<>();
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
    row.number(1, "cpu");
    row.requireTime(3, "time");
    requeues += row.is(ACTION, "r") ? 1 : 0;
    if (!hasRange(row)) {
      if (isCounted(row) && !isMessage(row) && !needsNoRange(row)) {
        throw new BadRow("the event has no 'sector + count' after its RWBS");
      }
      return null;
    }
    if (row.size() < COLUMNS.size()) {
      throw new BadRow("the line ends before its count");
    }
    request.offset = Request.inBytes(row.number(SECTOR_AT, "sector"), SECTOR);
    request.length = Request.inBytes(row.number(SECTOR_AT + 2, "count"), SECTOR);
    Request.Kind kind = kindIn(row);
    if (request.length == 0 || kind == null) {
      return null;
    }
    request.kind = kind;
    String known = deviceNames.begin().add(row, 0).find();
    String device = known != null ? known : deviceNames.keep(row.get(0).replace(',', ':'));
    if (devicesSeen.size() <= Devices.MAX) {
      devicesSeen.add(device);
    }
    if (!isCounted(row)) {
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
        .min(Comparator.naturalOrder())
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

  private boolean isCounted(Row row) {
    return row.length(ACTION) == 1
        && Character.toUpperCase(row.charAt(ACTION, 0)) == action.charAt(0);
  }

  /** Returns null for an event that moves no data. */
  private static Request.@Nullable Kind kindIn(Row row) {
    boolean valid = row.length(RWBS) > 0;
    boolean trim = false;
    boolean write = false;
    boolean read = false;
    for (int i = 0; i < row.length(RWBS); i++) {
      char flag = Character.toUpperCase(row.charAt(RWBS, i));
      valid &= FLAGS.indexOf(flag) >= 0;
      trim |= flag == 'D';
      write |= flag == 'W';
      read |= flag == 'R';
    }
    if (!valid) {
      throw row.wrong(RWBS, "RWBS", "letters such as R, WS or D");
    }
    return trim ? Request.Kind.TRIM : write ? Request.Kind.WRITE : read ? Request.Kind.READ : null;
  }

  private static boolean isEvent(Row row) {
    return row.size() > ACTION && beginsWithDevice(row) && hasAction(row);
  }

  /** That is two numbers with a comma between them. */
  private static boolean beginsWithDevice(Row row) {
    int commas = 0;
    for (int i = 0; i < row.length(0); i++) {
      if (row.charAt(0, i) == ',' && i > 0 && i < row.length(0) - 1) {
        commas++;
      } else if (!Digits.is(row.charAt(0, i))) {
        return false;
      }
    }
    return commas == 1;
  }

  private static boolean hasAction(Row row) {
    if (row.length(ACTION) != 1) {
      return row.is(ACTION, "ut");
    }
    char letter = row.charAt(ACTION, 0);
    return (letter >= 'A' && letter <= 'Z') || (letter >= 'a' && letter <= 'z');
  }

  /** A flush has none, nor has a command that is passed through. Either may have one number. */
  private static boolean needsNoRange(Row row) {
    return RANGELESS.matcher(row.join(RWBS, row.size())).matches();
  }

  private static boolean hasRange(Row row) {
    return row.size() > SECTOR_AT + 1 && row.is(SECTOR_AT + 1, "+") && !isMessage(row);
  }

  /** A message may say anything. */
  private static boolean isMessage(Row row) {
    return row.charAt(ACTION, 0) == 'm';
  }
}
