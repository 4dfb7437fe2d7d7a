package dev.womsim.tools.trace.table;

import dev.womsim.tools.trace.format.Units;
import dev.womsim.tools.trace.request.Columns;
import dev.womsim.tools.trace.row.Row;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;

/**
 * Where a table has what. Columns count from 0, and −1 stands for none.
 *
 * @param hexadecimal the roles whose numbers are so without a 0x
 * @param width the names in the header that gave the columns, or 0
 */
record Layout(
    char delimiter,
    Map<Columns.Role, Integer> places,
    int host,
    Set<Columns.Role> hexadecimal,
    int width,
    Units units) {
  /** A space stands for any white space. */
  static final String DELIMITERS = ",;\t| ";

  /** Returns the first delimiter under which the rows score the most. */
  static char delimiterOf(List<Row> rows, ToIntFunction<Row> score) {
    char best = DELIMITERS.charAt(0);
    long most = -1;
    for (int i = 0; i < DELIMITERS.length(); i++) {
      char delimiter = DELIMITERS.charAt(i);
      long total = rows.stream().mapToLong(row -> score.applyAsInt(row.cutAt(delimiter))).sum();
      if (total > most) {
        most = total;
        best = delimiter;
      }
    }
    return best;
  }

  int placeOf(Columns.Role role) {
    return places.getOrDefault(role, -1);
  }
}
