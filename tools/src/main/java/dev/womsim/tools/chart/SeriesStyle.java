package dev.womsim.tools.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.util.List;
import java.util.stream.Stream;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** How a series is told from the others, in colour and also without it. */
record SeriesStyle(Color colour, Marker marker, BasicStroke stroke) {
  /** Okabe and Ito's palette for colour-blind readers, less the yellow that fades on white. */
  private static final List<Color> COLOURS =
      Stream.of(0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000)
          .map(Color::new)
          .toList();

  /** Their number has no factor in common with that of the colours, so pairs are slow to repeat. */
  private static final List<Marker> MARKERS =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.SQUARE,
          SeriesMarkers.TRIANGLE_UP,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_DOWN);

  private static final List<float[]> DASHES =
      List.of(new float[] {7, 4}, new float[] {2, 3}, new float[] {9, 3, 2, 3});

  private static final float LINE_WIDTH = 1.7f;

  static SeriesStyle measured(int index) {
    return new SeriesStyle(
        COLOURS.get(index % COLOURS.size()),
        MARKERS.get(index % MARKERS.size()),
        new BasicStroke(LINE_WIDTH, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
  }

  /** Returns the colour of a series, with a key that looks like a bar. */
  static SeriesStyle area(int index) {
    return new SeriesStyle(
        measured(index).colour(),
        SeriesMarkers.NONE,
        new BasicStroke(9, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL));
  }

  /** The first references are grey; once the dashes run out, colours help. */
  static SeriesStyle reference(int index) {
    float[] dashes = DASHES.get(index % DASHES.size());
    return new SeriesStyle(
        index < DASHES.size() ? Color.DARK_GRAY : measured(index - DASHES.size()).colour(),
        SeriesMarkers.NONE,
        new BasicStroke(LINE_WIDTH, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
  }

  /** Draws a sample for a legend. */
  void paintKey(Graphics2D g, double left, double y, double length) {
    g.setColor(colour);
    g.setStroke(stroke);
    g.draw(new Line2D.Double(left, y, left + length, y));
    marker.paint(g, left + length / 2, y, Plot.MARKER_SIZE);
  }
}
