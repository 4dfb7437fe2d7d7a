package dev.womsim.tools.report;

import dev.womsim.tools.page.Page;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** Aligned text: a column of numbers to the right, any other to the left. */
public final class Table {
  private static final String GAP = "  ";

  private final List<List<String>> rows = new ArrayList<>();
  private final String alignments;

  /** Takes a letter for each column: {@code l} or {@code r}. */
  public Table(String alignments) {
    this.alignments = alignments;
  }

  public void add(String... cells) {
    rows.add(Arrays.stream(cells).map(Text::oneLine).toList());
  }

  public List<String> lines() {
    int[] widths = new int[alignments.length()];
    Arrays.setAll(
        widths, column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0));
    return rows.stream().map(row -> line(row, widths)).toList();
  }

  /** Adds the table to a page. Its first two rows are the two lines of its header. */
  public void addTo(Page page) {
    List<String> header =
        IntStream.range(0, alignments.length())
            .mapToObj(column -> (rows.get(0).get(column) + " " + rows.get(1).get(column)).strip())
            .toList();
    page.table(alignments, header, rows.subList(2, rows.size()));
  }

  private String line(List<String> row, int[] widths) {
    StringJoiner line = new StringJoiner(GAP);
    for (int column = 0; column < widths.length; column++) {
      String cell = row.get(column);
      String padding = " ".repeat(widths[column] - cell.length());
      line.add(alignments.charAt(column) == 'r' ? padding + cell : cell + padding);
    }
    return line.toString().stripTrailing();
  }
}
