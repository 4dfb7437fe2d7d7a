package dev.womsim.tools.trace.format;

import dev.womsim.tools.trace.request.Origin;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.row.DeviceNames;
import dev.womsim.tools.trace.row.Row;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What biosnoop and iosnoop share: a line for each completed request, with its sector and bytes
 * before its latency. A process's name may have spaces, so the columns are found from the end.
 */
abstract class SnoopFormat implements RowFormat {
  final DeviceNames deviceNames = new DeviceNames();
  private LostEvents lost = new LostEvents();
  private boolean headed;

  /** Returns the column of the sector, or −1 for a row of another shape. */
  abstract int sectorIn(Row row);

  /** Takes a row that has its sector there, and returns the column of its RWBS. */
  abstract int rwbsIn(int sector);

  abstract String deviceIn(Row row, int sector);

  /** Returns the names that every version's header has, in a row and in lower case. */
  abstract String heading();

  @Override
  public Units units() {
    return new Units(Request.SECTOR, 1, Units.Trust.FIXED);
  }

  @Override
  public boolean takeHeader(Row line) {
    Row row = line.atSpaces();
    boolean isHeader = row.join(0, row.size()).toLowerCase(Locale.ROOT).contains(heading());
    headed |= isHeader;
    return isHeader;
  }

  @Override
  public void begin(Origin origin) {
    lost = new LostEvents();
  }

  /** A latency has decimals, which tell a row from others of its shape where no header does. */
  @Override
  public boolean fits(Row line) {
    Row row = line.atSpaces();
    int last = row.size() - 1;
    return sectorIn(row) >= 0
        ? headed || (row.isNumber(last) && row.plainNumber(last) < 0)
        : LostEvents.tellsOfSome(row);
  }

  @Override
  public @Nullable String parse(Row line, Request request) {
    Row row = line.atSpaces();
    int sector = sectorIn(row);
    if (sector < 0) {
      lost.note(row);
      return null;
    }
    row.requireTime(row.size() - 1, "the latency");
    request.length = row.number(sector + 1, "BYTES");
    Request.Kind kind = Rwbs.kindAt(row, rwbsIn(sector));
    // A flush has -1 or 2^64 - 1 for its sector.
    if (request.length == 0 || kind == null) {
      return null;
    }
    request.kind = kind;
    request.offset = row.number(sector, "the sector");
    return deviceIn(row, sector);
  }

  @Override
  public List<String> warnings() {
    return lost.warnings();
  }
}
