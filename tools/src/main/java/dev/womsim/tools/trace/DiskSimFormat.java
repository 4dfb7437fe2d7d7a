package dev.womsim.tools.trace;

import java.util.List;
import java.util.OptionalInt;

/**
 * The five-column ASCII of DiskSim, MQSim and SSDsim. Flags are hexadecimal, and bit 0 marks a
 * read. The file does not show its unit, which is a 512-byte sector unless the user says otherwise.
 */
final class DiskSimFormat implements RowFormat {
  private static final List<String> COLUMNS = List.of("time", "device", "sector", "count", "flags");
  private static final int SECTOR = 512;
  private static final int ENOUGH_TO_JUDGE = 100;
  private static final int HUGE_COUNT = 1 << 14;

  private final DeviceNames deviceNames = new DeviceNames();
  private OptionalInt givenUnit = OptionalInt.empty();
  private long requests;
  private boolean looksLikeBytes = true;
  private boolean looksLikePages = true;

  @Override
  public String name() {
    return "disksim";
  }

  @Override
  public List<String> columns() {
    return COLUMNS;
  }

  @Override
  public boolean takeHeader(Row row) {
    return fits(row)
        && COLUMNS.stream().allMatch(name -> row.words().placeOf(name) == COLUMNS.indexOf(name));
  }

  @Override
  public boolean fits(Row row) {
    return row.words().size() == COLUMNS.size();
  }

  @Override
  public boolean isLikely(Row row, Request parsed) {
    Row words = row.words();
    return parsed.length > 0 && words.number(1, "device") < Devices.MAX && words.length(4) == 1;
  }

  @Override
  public void begin(Trace trace, List<Row> sample) {
    givenUnit = trace.reading().unit();
    if (givenUnit.isEmpty()
        && sample.stream().filter(this::isHugeAndRound).count()
            >= Math.max(ENOUGH_TO_JUDGE, sample.size() / 2)) {
      throw trace.refusal(
          "as sectors, most of its requests would be 8 MiB or more; give --unit 1 if they are bytes, or else --unit 512");
    }
    requests = 0;
    looksLikeBytes = true;
    looksLikePages = true;
  }

  @Override
  public String parse(Row line, Request request) {
    Row row = line.words();
    row.requireTime(0, "time");
    long device = row.number(1, "device");
    long sector = row.number(2, "sector");
    long count = row.number(3, "count");
    request.kind = (row.hexadecimal(4, "flags") & 1) == 0 ? Request.Kind.WRITE : Request.Kind.READ;
    request.offset = Request.inBytes(sector, givenUnit.orElse(SECTOR));
    request.length = Request.inBytes(count, givenUnit.orElse(SECTOR));
    requests++;
    looksLikeBytes &= sector % SECTOR == 0 && count % SECTOR == 0;
    looksLikePages &= count == 1;
    return deviceNames.ofNumber(device);
  }

  @Override
  public List<String> warnings() {
    if (givenUnit.isEmpty() && looksLikeBytes) {
      return List.of(
          "read as sectors, but all addresses and sizes are multiples of 512; if they are bytes, add --unit 1");
    }
    if (givenUnit.isEmpty() && looksLikePages && requests >= ENOUGH_TO_JUDGE) {
      return List.of(
          "read as sectors, but every size is 1; if the unit is a 4 KiB page, add --unit 4096");
    }
    return List.of();
  }

  private boolean isHugeAndRound(Row row) {
    long count = fits(row) ? row.words().plainNumber(3) : 0;
    return count >= HUGE_COUNT && count % SECTOR == 0;
  }
}
