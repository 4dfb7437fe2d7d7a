package dev.womsim.tools.trace;

import java.util.List;
import java.util.Locale;

/** The CSV of the MSR Cambridge traces. Offsets and sizes are in bytes. */
final class MsrFormat implements RowFormat {
  private static final List<String> COLUMNS =
      List.of("Timestamp", "Hostname", "DiskNumber", "Type", "Offset", "Size", "ResponseTime");

  @Override
  public String name() {
    return "msr";
  }

  @Override
  public List<String> columns() {
    return COLUMNS;
  }

  @Override
  public boolean fits(Row row) {
    return row.size() == COLUMNS.size();
  }

  @Override
  public void begin(Trace trace) {
    trace.requireNoUnit(name());
  }

  @Override
  public String parse(Row row, Request request) {
    row.requireTime(0, "Timestamp");
    long disk = row.number(2, "DiskNumber", 10);
    if (row.get(3).equalsIgnoreCase("Write")) {
      request.kind = Request.Kind.WRITE;
    } else if (row.get(3).equalsIgnoreCase("Read")) {
      request.kind = Request.Kind.READ;
    } else {
      throw row.wrong(3, "Type", "Read or Write");
    }
    request.offset = row.number(4, "Offset", 10);
    request.length = row.number(5, "Size", 10);
    row.requireTime(6, "ResponseTime");
    return row.get(1).toLowerCase(Locale.ROOT) + "/" + disk;
  }
}
