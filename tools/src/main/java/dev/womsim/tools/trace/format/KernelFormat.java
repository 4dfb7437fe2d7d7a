package dev.womsim.tools.trace.format;

import dev.womsim.tools.trace.request.Actions;
import dev.womsim.tools.trace.request.BadRow;
import dev.womsim.tools.trace.request.Origin;
import dev.womsim.tools.trace.request.Reading;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.row.DeviceNames;
import dev.womsim.tools.trace.row.Row;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the text of Linux's tracers has in common: sectors, devices such as 8,16, and actions. */
abstract class KernelFormat implements RowFormat {
  private final DeviceNames deviceNames = new DeviceNames();
  private Actions actions = new Actions(new Origin(Path.of(""), Reading.USUAL));

  @Override
  public Units units() {
    return new Units(Request.SECTOR, Request.SECTOR, Units.Trust.FIXED);
  }

  @Override
  public void begin(Origin origin) {
    actions = new Actions(origin);
  }

  @Override
  public Optional<Actions> actions() {
    return Optional.of(actions);
  }

  @Override
  public List<String> warnings() {
    return actions.warnings();
  }

  final boolean counts(char action) {
    return actions.counts(action);
  }

  /** Takes an event by the columns of its device, its RWBS and the + of its range. */
  final @Nullable String take(
      char action, Row row, int device, int rwbs, int plus, Request request) {
    if (row.size() <= plus + 1) {
      throw new BadRow("the line ends before its count");
    }
    request.length = row.number(plus + 1, "count");
    Request.Kind kind = Rwbs.kindAt(row, rwbs);
    // A flush may have 2^64 - 1 for its sector.
    if (request.length == 0 || kind == null) {
      return null;
    }
    request.kind = kind;
    request.offset = row.number(plus - 1, "sector");
    return take(action, deviceNames.of(row, device), request);
  }

  final @Nullable String take(char action, String device, Request request) {
    return actions.take(action, device, request) ? device : null;
  }

  /** That is two numbers with a comma between them. */
  static boolean isDevice(Row row, int column) {
    int commas = 0;
    for (int i = 0; i < row.length(column); i++) {
      char c = row.charAt(column, i);
      if (c == ',' && i > 0 && i < row.length(column) - 1) {
        commas++;
      } else if (c < '0' || c > '9') {
        return false;
      }
    }
    return commas == 1;
  }
}
