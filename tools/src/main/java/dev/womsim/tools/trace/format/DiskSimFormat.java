package dev.womsim.tools.trace.format;

import dev.womsim.tools.fs.Places;
import dev.womsim.tools.trace.request.Devices;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.row.DeviceNames;
import dev.womsim.tools.trace.row.Row;
import java.util.List;
import java.util.Optional;

/**
 * The five-column ASCII of DiskSim, MQSim and SSDsim. Flags are hexadecimal, and bit 0 marks a
 * read. The file does not show its unit, which is a 512-byte sector unless the user says otherwise.
 */
public final class DiskSimFormat implements RowFormat {
  private static final List<String> COLUMNS = List.of("time", "device", "sector", "count", "flags");

  private final DeviceNames deviceNames = new DeviceNames();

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
  public Units units() {
    return new Units(Request.SECTOR, Request.SECTOR, Units.Trust.USUAL);
  }

  @Override
  public boolean takesUnit() {
    return true;
  }

  @Override
  public Optional<Places> places() {
    return Optional.of(new Places(4, 2, 3, 1));
  }

  @Override
  public String parse(Row line, Request request) {
    Row row = line.words();
    row.requireTime(0, "time");
    long device = row.number(1, "device");
    request.offset = row.number(2, "sector");
    request.length = row.number(3, "count");
    request.kind = (row.hexadecimal(4, "flags") & 1) == 0 ? Request.Kind.WRITE : Request.Kind.READ;
    return deviceNames.ofNumber(device);
  }
}
