package dev.womsim.tools.trace.format;

import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.row.DeviceNames;
import dev.womsim.tools.trace.row.Row;
import java.util.HexFormat;
import java.util.List;

/** The FIU traces, which have a hash of each request's contents. Units are sectors. */
final class FiuFormat implements RowFormat {
  private static final List<String> COLUMNS =
      List.of("time", "pid", "process", "lba", "size", "op", "major", "minor", "md5");
  private static final int LEAST_HASH_DIGITS = 32;

  private final DeviceNames deviceNames = new DeviceNames();

  @Override
  public String name() {
    return "fiu";
  }

  @Override
  public List<String> columns() {
    return COLUMNS;
  }

  @Override
  public Units units() {
    return new Units(Request.SECTOR, Request.SECTOR, Units.Trust.USUAL);
  }

  @Override
  public boolean fits(Row row) {
    return row.words().size() >= COLUMNS.size();
  }

  /** A process's name may have spaces, so the columns after it are counted from the end. */
  @Override
  public String parse(Row line, Request request) {
    Row row = line.words();
    int lba = row.size() - 6;
    row.requireTime(0, "time");
    row.number(1, "pid");
    request.offset = row.number(lba, "lba");
    request.length = row.number(lba + 1, "size");
    boolean isWrite = row.is(lba + 2, "w");
    if (!isWrite && !row.is(lba + 2, "r")) {
      throw row.wrong(lba + 2, "op", "R or W");
    }
    request.kind = isWrite ? Request.Kind.WRITE : Request.Kind.READ;
    request.hash = hashIn(row, lba + 5);
    request.hashed = true;
    String known = deviceNames.begin().add(row, lba + 3).add(row, lba + 4).find();
    return known != null
        ? known
        : deviceNames.keep(row.number(lba + 3, "major") + ":" + row.number(lba + 4, "minor"));
  }

  private static long hashIn(Row row, int column) {
    boolean valid = row.length(column) >= LEAST_HASH_DIGITS;
    long hash = 0;
    for (int i = 0; valid && i < row.length(column); i++) {
      char digit = row.charAt(column, i);
      valid = HexFormat.isHexDigit(digit);
      hash = hash * 0x9E37_79B9_7F4A_7C15L + Character.digit(digit, 16);
    }
    if (!valid) {
      throw row.wrong(column, "md5", LEAST_HASH_DIGITS + " hexadecimal digits");
    }
    return hash;
  }
}
