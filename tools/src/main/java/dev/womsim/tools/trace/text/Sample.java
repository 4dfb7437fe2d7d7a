package dev.womsim.tools.trace.text;

import dev.womsim.tools.text.Lines;
import dev.womsim.tools.trace.row.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The first lines of a text that are not blank, which tell its format.
 *
 * @param lines with the comments among them, as far as those are few
 */
record Sample(List<Numbered> lines) {
  /** So many rows are looked at, but no more characters than these. The same holds for comments. */
  static final int ROWS = 1000;

  private static final int CHARACTERS = 1 << 20;

  record Numbered(long line, Row row) {}

  static Sample of(Lines text) throws IOException {
    List<Numbered> lines = new ArrayList<>();
    Row row = new Row();
    int[] counts = new int[2];
    int[] characters = new int[2];
    while (counts[0] < ROWS && characters[0] < CHARACTERS && text.next(row)) {
      int kind = row.isBlankOrComment() ? 1 : 0;
      if (row.size() > 0 && counts[kind] < ROWS && characters[kind] < CHARACTERS) {
        lines.add(new Numbered(text.number(), row.copy()));
        counts[kind]++;
        characters[kind] += row.line().length();
      }
    }
    return new Sample(lines);
  }

  List<Row> rows() {
    return lines.stream().map(Numbered::row).toList();
  }

  /** Returns the lines from an index on that are no comments. */
  List<Numbered> from(int index) {
    return lines.stream().skip(index).filter(line -> !line.row().isBlankOrComment()).toList();
  }
}
