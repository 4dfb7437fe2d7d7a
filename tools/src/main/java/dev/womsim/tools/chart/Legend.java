package dev.womsim.tools.chart;

import java.awt.Graphics2D;
import java.util.List;

/** Names below a chart, in as many columns as fit. A long name takes several lines. */
final class Legend {
  private static final int KEY = 28;
  private static final int KEY_AND_GAP = KEY + 6;
  private static final int COLUMN_GAP = 16;

  record Entry(String name, SeriesStyle style) {}

  private Legend() {}

  static void addTo(FigureLayout layout, List<Entry> entries) {
    int room = layout.innerWidth();
    List<WrappedText> names =
        entries.stream()
            .map(entry -> WrappedText.of(entry.name(), WrappedText.SMALL, room - KEY_AND_GAP))
            .toList();
    double pitch =
        names.stream().mapToDouble(WrappedText::width).max().orElse(0) + KEY_AND_GAP + COLUMN_GAP;
    int most = Math.max(1, (int) ((room + COLUMN_GAP) / pitch));
    int rows = Math.max(1, (names.size() + most - 1) / most);
    int columns = (names.size() + rows - 1) / rows;
    double left = (room + COLUMN_GAP - columns * pitch) / 2;
    for (int first = 0; first < names.size(); first += columns) {
      int from = first;
      int to = Math.min(names.size(), first + columns);
      layout.add(
          names.subList(from, to).stream().mapToInt(WrappedText::height).max().orElse(0) + 3,
          g -> {
            for (int i = from; i < to; i++) {
              paint(g, entries.get(i).style(), names.get(i), left + (i - from) * pitch);
            }
          });
    }
  }

  private static void paint(Graphics2D g, SeriesStyle style, WrappedText name, double left) {
    style.paintKey(g, left, name.lineHeight() / 2.0, KEY);
    name.paint(g, left + KEY_AND_GAP, 0, WrappedText.LEFT);
  }
}
