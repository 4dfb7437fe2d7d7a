package dev.womsim.tools.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A figure as strips from top to bottom, so that its height follows from what it holds. */
final class FigureLayout {
  static final int MARGIN = 6;

  private final int width;
  private final List<Consumer<Graphics2D>> strips = new ArrayList<>();
  private int bottom = MARGIN;

  FigureLayout(int width) {
    this.width = width;
  }

  int width() {
    return width;
  }

  int innerWidth() {
    return width - 2 * MARGIN;
  }

  int height() {
    return bottom + MARGIN;
  }

  /** Adds a strip, which is drawn with the origin at its top left, inside the margin. */
  void add(int height, Consumer<Graphics2D> strip) {
    int top = bottom;
    strips.add(g -> at(g, MARGIN, top, strip));
    bottom += height;
  }

  void addCentred(String text, Font font) {
    addCentred(text, font, 0, innerWidth());
  }

  /** Adds text in the middle between two places. */
  void addCentred(String text, Font font, int left, int right) {
    WrappedText wrapped = WrappedText.of(text, font, right - left);
    if (wrapped.height() > 0) {
      add(
          wrapped.height() + MARGIN,
          g -> wrapped.paint(g, (left + right) / 2.0, 0, WrappedText.CENTRE));
    }
  }

  void paint(Graphics2D g) {
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, width, height());
    strips.forEach(strip -> strip.accept(g));
  }

  /** Draws with another origin, and leaves the state of {@code g} as it is. */
  static void at(Graphics2D g, double x, double y, Consumer<Graphics2D> drawing) {
    Graphics2D moved = (Graphics2D) g.create();
    moved.translate(x, y);
    drawing.accept(moved);
    moved.dispose();
  }
}
