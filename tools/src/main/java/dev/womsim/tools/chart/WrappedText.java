package dev.womsim.tools.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.font.LineBreakMeasurer;
import java.awt.font.TextAttribute;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.text.AttributedString;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Text broken into lines of a width, which the charting library does not do. */
record WrappedText(List<TextLayout> lines, int lineHeight) {
  static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 14);
  static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
  static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  static final Color COLOUR = new Color(0x1a1a1a);
  static final double LEFT = 0;
  static final double CENTRE = 0.5;
  static final double RIGHT = 1;

  private static final FontRenderContext UNHINTED = new FontRenderContext(null, true, true);

  static boolean hasFont() {
    return !new TextLayout("0", LABEL, UNHINTED).getOutline(null).getBounds2D().isEmpty();
  }

  static WrappedText of(String text, Font font, double width) {
    String plain = text.replaceAll("\\p{Cc}", " ").strip();
    List<TextLayout> lines = new ArrayList<>();
    if (!plain.isEmpty()) {
      LineBreakMeasurer measurer =
          new LineBreakMeasurer(
              new AttributedString(plain, Map.of(TextAttribute.FONT, font)).getIterator(),
              UNHINTED);
      while (measurer.getPosition() < plain.length()) {
        lines.add(measurer.nextLayout((float) Math.max(1, width)));
      }
    }
    return new WrappedText(lines, font.getSize() + 4);
  }

  int height() {
    return lines.size() * lineHeight;
  }

  double width() {
    return lines.stream().mapToDouble(TextLayout::getVisibleAdvance).max().orElse(0);
  }

  /** Draws each line with the given share of its width to the left of x. */
  void paint(Graphics2D g, double x, double top, double alignment) {
    g.setColor(COLOUR);
    double baseline = top + 0.75 * lineHeight;
    for (TextLayout line : lines) {
      double left = x - alignment * line.getVisibleAdvance();
      g.fill(line.getOutline(AffineTransform.getTranslateInstance(left, baseline)));
      baseline += lineHeight;
    }
  }

  /** Draws the text to be read from below, aligned on y. */
  void paintRotated(Graphics2D g, double left, double y, double alignment) {
    FigureLayout.at(
        g,
        left,
        y,
        turned -> {
          turned.rotate(-Math.PI / 2);
          paint(turned, 0, 0, alignment);
        });
  }
}
