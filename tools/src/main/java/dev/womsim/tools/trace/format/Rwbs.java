package dev.womsim.tools.trace.format;

import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.row.Row;
import org.jspecify.annotations.Nullable;

/**
 * The letters in which Linux's tracers give a request's operation and flags, such as FWS.
 *
 * <p>A write of zeroes and a zone append are writes, and a zone reset is a trim.
 */
public final class Rwbs {
  private static final String OPERATIONS = "WRDNFZE";
  private static final String FLAGS = "FASMEBUZP";
  private static final String ZONE_OPERATIONS = "ARFOC";

  private Rwbs() {}

  /** Tells whether a field is one operation, with any flush before it and flags after it. */
  public static boolean isAt(Row row, int column) {
    int at = operationAt(row, column);
    if (at >= row.length(column) || OPERATIONS.indexOf(letter(row, column, at)) < 0) {
      return false;
    }
    if (letter(row, column, at) == 'Z'
        && ZONE_OPERATIONS.indexOf(letter(row, column, at + 1)) >= 0) {
      at++;
    }
    while (++at < row.length(column)) {
      if (FLAGS.indexOf(letter(row, column, at)) < 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns null for an operation that moves no data. A write of zeroes is a write. */
  public static Request.@Nullable Kind kindAt(Row row, int column) {
    if (!isAt(row, column)) {
      throw row.wrong(column, "RWBS", "letters such as R, WS or D");
    }
    int at = operationAt(row, column);
    char next = letter(row, column, at + 1);
    return switch (letter(row, column, at)) {
      case 'W' -> Request.Kind.WRITE;
      case 'R' -> Request.Kind.READ;
      case 'D', 'E' -> Request.Kind.TRIM;
      // A zone is appended to or reset.
      case 'Z' -> next == 'A' ? Request.Kind.WRITE : next == 'R' ? Request.Kind.TRIM : null;
      default -> null;
    };
  }

  private static int operationAt(Row row, int column) {
    return letter(row, column, 0) == 'F' && OPERATIONS.indexOf(letter(row, column, 1)) >= 0 ? 1 : 0;
  }

  private static char letter(Row row, int column, int index) {
    return index < row.length(column) ? Character.toUpperCase(row.charAt(column, index)) : ' ';
  }
}
