package dev.womsim.tools.chart;

import java.awt.Graphics2D;
import java.util.List;

/** Small plots in rows, each under its name, with the labels of the axes given once a row. */
final class PanelGrid {
  private static final int LEAST_WIDTH = 215;
  private static final int ROW_GAP = 14;

  /** Draws one plot into a box at the origin. */
  interface Painter {
    void paint(Graphics2D g, int panel, int width, int height);
  }

  private PanelGrid() {}

  static void addTo(
      FigureLayout layout,
      List<String> names,
      String xLabel,
      String yLabel,
      int smallHeight,
      Painter painter) {
    int height = smallHeight + (names.size() == 1 ? layout.width() / 10 : 0);
    WrappedText side = WrappedText.of(yLabel, WrappedText.LABEL, height);
    int left = side.height() + 4;
    int most = Math.max(1, (layout.innerWidth() - left) / LEAST_WIDTH);
    int rows = Math.max(1, (names.size() + most - 1) / most);
    int columns = Math.max(1, (names.size() + rows - 1) / rows);
    int width = (layout.innerWidth() - left) / columns;
    for (int first = 0; first < names.size(); first += columns) {
      int from = first;
      List<WrappedText> heads =
          names.subList(first, Math.min(names.size(), first + columns)).stream()
              .map(name -> WrappedText.of(name, WrappedText.LABEL, width - 24))
              .toList();
      int top = heads.stream().mapToInt(WrappedText::height).max().orElse(0);
      boolean last = first + columns >= names.size();
      layout.add(
          top + height + (last ? 4 : ROW_GAP),
          g -> {
            side.paintRotated(g, 0, top + height / 2.0 - 8, WrappedText.CENTRE);
            for (int i = 0; i < heads.size(); i++) {
              int panel = from + i;
              heads.get(i).paint(g, left + (i + 0.5) * width + 8, 0, WrappedText.CENTRE);
              FigureLayout.at(
                  g, left + i * width, top, box -> painter.paint(box, panel, width, height));
            }
          });
    }
    int inLastRow = names.size() - (rows - 1) * columns;
    layout.addCentred(xLabel, WrappedText.LABEL, left + 16, left + inLastRow * width);
  }
}
