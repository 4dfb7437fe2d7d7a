package dev.womsim.tools.trace.format;

import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.row.Row;
import java.util.List;

/** Reads a column of placement hints. Most runs need none, so a bad one refuses no line. */
public final class Hints {
  private long bad;

  /** Takes −1 for a file that has no such column. */
  public int of(Row row, int column, Request.Kind kind) {
    if (column < 0 || kind != Request.Kind.WRITE) {
      return Request.NO_HINT;
    }
    long hint = column >= row.size() || row.length(column) == 0 ? 0 : row.anyNumber(column);
    if (hint < 0 || hint > Request.MAX_HINT) {
      bad++;
      return 0;
    }
    return (int) hint;
  }

  public List<String> warnings() {
    return bad == 0
        ? List.of()
        : List.of(
            bad
                + " of its writes have a hint that is not a number from 0 to "
                + Request.MAX_HINT
                + ", which counts as 0");
  }
}
