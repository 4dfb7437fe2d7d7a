package dev.womsim.tools.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays out {@link HeatMaps}. A map is an image between axes, which keeps an SVG small. */
final class HeatMapDrawing {
  /** Stops along viridis, whose lightness rises evenly, in grey and to colour-blind readers too. */
  private static final List<Color> STOPS =
      Stream.of(
              0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30,
              0xfde725)
          .map(Color::new)
          .toList();

  private static final Color GAP = new Color(0xc8c8c8);
  private static final int HEIGHT = 200;
  private static final int BAR_HEIGHT = 36;
  private static final int BAR_THICKNESS = 15;
  private static final int BAR_WIDTH = 330;
  private static final int BAR_SHADES = 128;

  /** Viewers blur an image that they enlarge, so each value gets many dots. */
  private static final int LEAST_DOTS = 512;

  private final HeatMaps chart;
  private final AxisRange scale;

  HeatMapDrawing(HeatMaps chart) {
    this.chart = chart;
    double[] all = values().filter(Double::isFinite).mapToDouble(value -> value).toArray();
    this.scale = AxisRange.around(all, Axis.linear(""));
  }

  void addTo(FigureLayout layout) {
    PanelGrid.addTo(
        layout,
        chart.panels().stream().map(HeatMaps.Panel::name).toList(),
        chart.xLabel(),
        chart.yLabel(),
        HEIGHT,
        (g, panel, width, height) -> {
          Plot plot = new Plot(AxisRange.ofItems(chart.width()), AxisRange.ofItems(chart.height()));
          paintTiles(g, chart.panels().get(panel).rows(), paintAxes(g, plot, width, height));
        });
    layout.add(
        BAR_HEIGHT + 4,
        g ->
            FigureLayout.at(
                g, (layout.innerWidth() - BAR_WIDTH) / 2.0 + 5, 2, this::paintColourBar));
    boolean gaps = values().anyMatch(value -> value.isNaN());
    layout.addCentred(
        chart.valueLabel() + (gaps ? " (grey: " + chart.gapLabel() + ")" : ""), WrappedText.LABEL);
  }

  private void paintColourBar(Graphics2D g) {
    double step = (scale.to() - scale.from()) / BAR_SHADES;
    List<Double> shades =
        IntStream.range(0, BAR_SHADES).mapToObj(i -> scale.from() + (i + 0.5) * step).toList();
    Plot plot = new Plot(scale, AxisRange.ofItems(1));
    plot.style().setYAxisTicksVisible(false);
    Rectangle2D area = paintAxes(g, plot, BAR_WIDTH, BAR_HEIGHT);
    // XChart tells no place along an axis as short as this one's height.
    area.setRect(area.getX(), 2, area.getWidth(), BAR_THICKNESS);
    paintTiles(g, List.of(shades), area);
  }

  private static Rectangle2D paintAxes(Graphics2D g, Plot plot, int width, int height) {
    plot.style().setPlotGridLinesVisible(false).setXAxisTickMarkSpacingHint(54);
    plot.style().setPlotBorderVisible(false).setPlotContentSize(0.98);
    plot.paint(g, width, height);
    return plot.area();
  }

  private void paintTiles(Graphics2D g, List<List<Double>> rows, Rectangle2D area) {
    int left = (int) Math.round(area.getMinX());
    int top = (int) Math.round(area.getMinY());
    g.drawImage(
        image(rows),
        left,
        top,
        (int) Math.round(area.getMaxX()) - left,
        (int) Math.round(area.getMaxY()) - top,
        null);
  }

  private BufferedImage image(List<List<Double>> rows) {
    int columns = rows.get(0).size();
    int across = 1 + (LEAST_DOTS - 1) / columns;
    int down = rows.size() == 1 ? 1 : 1 + (LEAST_DOTS - 1) / rows.size();
    BufferedImage image =
        new BufferedImage(columns * across, rows.size() * down, BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    for (int y = 0; y < rows.size(); y++) {
      List<Double> row = rows.get(rows.size() - 1 - y);
      for (int x = 0; x < columns; x++) {
        g.setColor(x < row.size() ? colourOf(row.get(x)) : Color.WHITE);
        g.fillRect(x * across, y * down, across, down);
      }
    }
    g.dispose();
    return image;
  }

  private Color colourOf(double value) {
    if (!Double.isFinite(value)) {
      return GAP;
    }
    double place = (value - scale.from()) / (scale.to() - scale.from()) * (STOPS.size() - 1);
    int below = Math.min(STOPS.size() - 2, (int) place);
    float[] mixed = STOPS.get(below).getRGBColorComponents(null);
    float[] above = STOPS.get(below + 1).getRGBColorComponents(null);
    for (int i = 0; i < mixed.length; i++) {
      mixed[i] += (float) (place - below) * (above[i] - mixed[i]);
    }
    return new Color(mixed[0], mixed[1], mixed[2]);
  }

  private Stream<Double> values() {
    return chart.panels().stream().flatMap(panel -> panel.rows().stream()).flatMap(List::stream);
  }
}
