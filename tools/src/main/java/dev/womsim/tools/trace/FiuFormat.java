package dev.womsim.tools.trace;

import java.util.List;
import java.util.regex.Pattern;

/** The FIU traces, which have a hash of each request's contents. Units are sectors. */
final class FiuFormat implements RowFormat {
  private static final List<String> COLUMNS =
      List.of("time", "pid", "process", "lba", "size", "op", "major", "minor", "md5");
  private static final Pattern HASH = Pattern.compile("\\p{XDigit}{32,}");
  private static final int SECTOR = 512;

  @Override
  public String name() {
    return "fiu";
  }

  @Override
  public List<String> columns() {
    return COLUMNS;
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
    row.number(1, "pid", 10);
    request.offset = Request.inBytes(row.number(lba, "lba", 10), SECTOR);
    request.length = Request.inBytes(row.number(lba + 1, "size", 10), SECTOR);
    request.kind =
        switch (row.get(lba + 2)) {
          case "W", "w" -> Request.Kind.WRITE;
          case "R", "r" -> Request.Kind.READ;
          default -> throw row.wrong(lba + 2, "op", "R or W");
        };
    String hash = row.get(lba + 5);
    if (!HASH.matcher(hash).matches()) {
      throw row.wrong(lba + 5, "md5", "32 hexadecimal digits");
    }
    request.hashed = true;
    request.hash =
        hash.chars()
            .mapToLong(digit -> Character.digit(digit, 16))
            .reduce(0, (sum, digit) -> sum * 0x9E37_79B9_7F4A_7C15L + digit);
    return row.number(lba + 3, "major", 10) + ":" + row.number(lba + 4, "minor", 10);
  }
}
