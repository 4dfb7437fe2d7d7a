package dev.womsim.tools.trace.format;

import dev.womsim.tools.fs.Places;
import dev.womsim.tools.trace.request.Origin;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.row.DeviceNames;
import dev.womsim.tools.trace.row.Row;
import java.util.List;
import java.util.Optional;

/** SSDPlayer's traces, in pages of 4 KiB. A temperature at the end is a placement hint. */
final class SsdPlayerFormat implements RowFormat {
  private static final List<String> COLUMNS =
      List.of("time", "device", "page", "pages", "command", "[temperature]");
  private static final List<String> COMMANDS = List.of("w", "r");
  private static final int COMMAND = 4;
  private static final int TEMPERATURE = 5;

  private final DeviceNames deviceNames = new DeviceNames();
  private Hints hints = new Hints();

  @Override
  public String name() {
    return "ssdplayer";
  }

  @Override
  public List<String> columns() {
    return COLUMNS;
  }

  /** Other simulators' files have these columns in sectors. */
  @Override
  public Units units() {
    return new Units(Units.PAGE, Units.PAGE, Units.Trust.GUESSED);
  }

  @Override
  public boolean takesUnit() {
    return true;
  }

  @Override
  public Optional<Places> places() {
    return Optional.of(new Places(COMMAND, 2, 3, 1));
  }

  @Override
  public boolean fits(Row row) {
    return !row.delimited()
        && (row.words().size() == TEMPERATURE || row.words().size() == COLUMNS.size());
  }

  @Override
  public boolean hasKind(Row row) {
    return row.words().which(COMMAND, COMMANDS) >= 0;
  }

  @Override
  public void begin(Origin origin) {
    hints = new Hints();
  }

  @Override
  public String parse(Row line, Request request) {
    Row row = line.words();
    row.requireTime(0, "time");
    long device = row.number(1, "device");
    request.offset = row.number(2, "page");
    request.length = row.number(3, "pages");
    if (!hasKind(row)) {
      throw row.wrong(COMMAND, "command", "W or R");
    }
    request.kind = row.is(COMMAND, "w") ? Request.Kind.WRITE : Request.Kind.READ;
    if (row.size() > TEMPERATURE) {
      row.number(TEMPERATURE, "temperature");
    }
    request.hint = hints.of(row, row.size() > TEMPERATURE ? TEMPERATURE : -1, request.kind);
    return deviceNames.ofNumber(device);
  }

  @Override
  public List<String> warnings() {
    return hints.warnings();
  }
}
