package dev.womsim.tools.trace.format;

import dev.womsim.tools.trace.row.Row;
import java.util.List;

/**
 * biosnoop, of BCC and of its libbpf tools. A pattern and a time in the queue may precede the
 * latency.
 */
final class BiosnoopFormat extends SnoopFormat {
  private static final List<String> COLUMNS =
      List.of("TIME(s)", "COMM", "PID", "DISK", "T", "SECTOR", "BYTES", "LAT(ms)");
  private static final int MOST_AFTER_BYTES = 3;

  @Override
  public String name() {
    return "biosnoop";
  }

  @Override
  public List<String> columns() {
    return COLUMNS;
  }

  @Override
  String heading() {
    return "comm pid disk t sector bytes ";
  }

  @Override
  int sectorIn(Row row) {
    int last = row.size() - 3;
    for (int sector = last; sector > last - MOST_AFTER_BYTES && sector >= 3; sector--) {
      if (Rwbs.isAt(row, sector - 1)
          && row.isNumber(sector)
          && row.plainNumber(sector + 1) >= 0
          && followsProcess(row, sector - 2)) {
        return sector;
      }
    }
    return -1;
  }

  @Override
  int rwbsIn(int sector) {
    return sector - 1;
  }

  /** A disk whose name it could not find is blank in some versions, and ? in others. */
  @Override
  String deviceIn(Row row, int sector) {
    return row.isNumber(sector - 2) ? "?" : deviceNames.of(row, sector - 2);
  }

  private static boolean followsProcess(Row row, int disk) {
    return row.plainNumber(disk) >= 0 ? !row.isNumber(disk - 1) : row.plainNumber(disk - 1) >= 0;
  }
}
