package dev.womsim.tools.flashlog;

import dev.womsim.tools.trace.request.BadRow;
import dev.womsim.tools.trace.row.Row;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows {@code op,block,offset,size,data} that firmware can print. A header may order them
 * otherwise.
 *
 * <p>It may also add a {@code time}. An operation may be shortened to {@code r}, {@code p}, {@code
 * prog}, {@code write}, {@code w} or {@code e}. Numbers are decimal, or hexadecimal after {@code
 * 0x}. An erase takes whole blocks, and one if its size is blank or 0. Beside data the size may be
 * blank, and the data of a read is ignored. Comments and encodings are as for traces.
 */
final class CsvLog implements LogFormat {
  static final String COLUMNS = "op,block,offset,size,data";

  private static final List<String> READS = List.of("read", "r");
  private static final List<String> PROGRAMS = List.of("program", "prog", "p", "write", "w");
  private static final List<String> ERASES = List.of("erase", "e");
  private static final List<String> IDLE = List.of("sync");
  private static final List<String> NAMES =
      List.of("op", "block", "offset", "size", "data", "address", "time");

  private int op = 0;
  private int block = 1;
  private int offset = 2;
  private int size = 3;
  private int data = 4;
  private int width = 5;
  private boolean begun;
  private long titles;

  @Override
  public String name() {
    return "csv";
  }

  @Override
  public boolean marks(Row row) {
    return isHeader(row) || (kindIn(row) != null && row.anyNumber(1) >= 0);
  }

  @Override
  public @Nullable Operation take(Row row, long line) {
    if (row.isBlankOrComment() || (op < row.size() && row.which(op, IDLE) >= 0)) {
      return null;
    }
    Operation.Kind kind = kindIn(row);
    if (kind == null && isHeader(row)) {
      takeHeader(row);
      return null;
    }
    if (kind == null
        && !begun
        && 2 * row.numbers() < row.size()
        && row.anyNumber(1) < 0
        && row.placeOf("size") < 0) {
      titles++;
      return null;
    }
    begun = true;
    if (kind == null) {
      throw op < row.size()
          ? row.wrong(op, "op", "read, program, erase or sync")
          : new BadRow("the line has no op");
    }
    if (row.size() > width) {
      throw new BadRow("found " + row.size() + " fields where " + width + " are expected");
    }
    return parse(kind, row, line);
  }

  @Override
  public String remedyIfEmpty() {
    return "print rows of " + COLUMNS;
  }

  @Override
  public List<String> warnings() {
    return titles == 0
        ? List.of()
        : List.of(titles + " of its first lines are no operations, and were taken for titles");
  }

  private Operation parse(Operation.Kind kind, Row row, long line) {
    boolean isErase = kind == Operation.Kind.ERASE;
    byte[] bytes = kind == Operation.Kind.PROGRAM && has(row, data) ? bytesIn(row) : null;
    long length =
        has(row, size) || (bytes == null && !isErase)
            ? number(row, size, "size")
            : bytes == null ? Operation.ONE_BLOCK : bytes.length;
    if (bytes != null && bytes.length != length) {
      throw new BadRow("size is " + length + ", but data has " + bytes.length + " bytes");
    }
    if (length == 0 && isErase) {
      length = Operation.ONE_BLOCK;
    }
    long within =
        isErase && block >= 0 && !has(row, offset)
            ? 0
            : number(row, offset, block < 0 ? "address" : "offset");
    return new Operation(
        line,
        kind,
        block < 0 ? Operation.NO_BLOCK : number(row, block, "block"),
        within,
        length,
        bytes);
  }

  private static boolean isHeader(Row row) {
    return row.placeOf("op") >= 0 && (row.placeOf("block") >= 0 || row.placeOf("address") >= 0);
  }

  /** A column of another name may be one that would move the address, such as a page. */
  private void takeHeader(Row row) {
    boolean linear = row.placeOf("address") >= 0;
    if (NAMES.stream().filter(name -> row.placeOf(name) >= 0).count() < row.size()
        || linear == (row.placeOf("block") >= 0)
        || linear == (row.placeOf("offset") >= 0)) {
      throw new BadRow(
          "a header must have op, either block and offset or else address, and besides those only size, data and time");
    }
    op = row.placeOf("op");
    block = row.placeOf("block");
    offset = row.placeOf(linear ? "address" : "offset");
    size = row.placeOf("size");
    data = row.placeOf("data");
    width = row.size();
    begun = true;
  }

  private Operation.@Nullable Kind kindIn(Row row) {
    if (op >= row.size()) {
      return null;
    }
    if (row.which(op, PROGRAMS) >= 0) {
      return Operation.Kind.PROGRAM;
    }
    return row.which(op, READS) >= 0
        ? Operation.Kind.READ
        : row.which(op, ERASES) >= 0 ? Operation.Kind.ERASE : null;
  }

  private byte[] bytesIn(Row row) {
    try {
      return HexFormat.of().parseHex(row.get(data).replaceFirst("^0[xX]", "").replace(" ", ""));
    } catch (IllegalArgumentException e) {
      throw row.wrong(data, "data", "two hexadecimal digits for each byte");
    }
  }

  private static boolean has(Row row, int column) {
    return column >= 0 && column < row.size() && row.length(column) > 0;
  }

  private static long number(Row row, int column, String name) {
    if (!has(row, column)) {
      throw new BadRow("the line has no " + name);
    }
    if (row.anyNumber(column) < 0) {
      throw row.wrong(column, name, "a whole number, in decimal or after 0x");
    }
    return row.anyNumber(column);
  }
}
