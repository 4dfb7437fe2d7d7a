package dev.womsim.tools.trace.format;

import dev.womsim.tools.trace.row.Row;
import java.util.List;
import java.util.regex.Pattern;

/** iosnoop, of perf-tools. Times of start and end may come first. */
final class IosnoopFormat extends SnoopFormat {
  private static final List<String> COLUMNS =
      List.of("COMM", "PID", "TYPE", "DEV", "BLOCK", "BYTES", "LATms");
  private static final Pattern BANNER =
      Pattern.compile("(?i)\\s*(Tracing block I/O|\\W?C?Ending tracing).*");

  @Override
  public String name() {
    return "iosnoop";
  }

  @Override
  public List<String> columns() {
    return COLUMNS;
  }

  @Override
  public boolean takeHeader(Row row) {
    return super.takeHeader(row) || BANNER.matcher(row.line()).matches();
  }

  @Override
  String heading() {
    return "comm pid type dev block bytes ";
  }

  @Override
  int sectorIn(Row row) {
    int sector = row.size() - 3;
    return sector >= 3 && KernelFormat.isDevice(row, sector - 1) ? sector : -1;
  }

  @Override
  int rwbsIn(int sector) {
    return sector - 2;
  }

  @Override
  String deviceIn(Row row, int sector) {
    return deviceNames.of(row, sector - 1);
  }
}
