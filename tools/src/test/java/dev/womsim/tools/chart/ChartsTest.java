package dev.womsim.tools.chart;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.tools.Outside;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

class ChartsTest {
  private static final int OKABE_ITO_BLUE = 0x0072b2;
  private static final int OKABE_ITO_VERMILION = 0xd55e00;
  private static final int OKABE_ITO_GREEN = 0x009e73;
  private static final int VIRIDIS_LEAST = 0x440154;
  private static final int VIRIDIS_MIDDLE = 0x21918c;
  private static final int VIRIDIS_MOST = 0xfde725;

  @BeforeEach
  void needsAFont() {
    Outside.fonts();
  }

  @Test
  void equalFactorsAreEqualDistancesOnALogAxis() throws IOException {
    BufferedImage image =
        png(chart(Axis.linear("x"), Axis.log("y"), one(0, 1, 0), one(1, 10, 0), one(4, 100, 0)));
    Rectangle low = extent(image, OKABE_ITO_BLUE);
    Rectangle middle = extent(image, OKABE_ITO_VERMILION);
    Rectangle high = extent(image, OKABE_ITO_GREEN);
    assertThat((low.getCenterY() - middle.getCenterY()) / (low.getCenterY() - high.getCenterY()))
        .isCloseTo(0.5, Offset.offset(0.01));
    assertThat((middle.getCenterX() - low.getCenterX()) / (high.getCenterX() - low.getCenterX()))
        .isCloseTo(0.25, Offset.offset(0.01));
  }

  @Test
  void anErrorBarReachesItsIntervalEachWay() throws IOException {
    BufferedImage image =
        png(chart(Axis.linear("x"), Axis.fromZero("y"), one(0, 5, 2), one(1, 7, 0), one(2, 0, 0)));
    double seven = extent(image, OKABE_ITO_VERMILION).getCenterY();
    double zero = extent(image, OKABE_ITO_GREEN).getCenterY();
    Rectangle bar = extent(image, OKABE_ITO_BLUE);
    assertThat(bar.getMinY()).isCloseTo(seven, Offset.offset(6.0));
    assertThat(bar.getMaxY()).isCloseTo(zero + (seven - zero) * 3 / 7, Offset.offset(6.0));
  }

  @Test
  void mapsShareOneScaleWhichAColourBarShows() throws IOException {
    BufferedImage image =
        png(new HeatMaps("", "x", 1, "y", 2, "value", "", List.of(map(0, 5), map(5, 10))));
    int width = image.getWidth();
    assertThat(List.of(image.getRGB(width / 4, 450), image.getRGB(width / 4, 150)))
        .map(colour -> colour & 0xffffff)
        .containsExactly(VIRIDIS_LEAST, VIRIDIS_MIDDLE);
    assertThat(List.of(image.getRGB(3 * width / 4, 450), image.getRGB(3 * width / 4, 150)))
        .map(colour -> colour & 0xffffff)
        .containsExactly(VIRIDIS_MIDDLE, VIRIDIS_MOST);
    long mostColoursInARow =
        IntStream.range(0, image.getHeight() / 10)
            .mapToLong(
                y ->
                    IntStream.range(0, width)
                        .map(x -> image.getRGB(x, 10 * y))
                        .filter(colour -> (colour & 0xff) != (colour >> 8 & 0xff))
                        .distinct()
                        .count())
            .max()
            .orElseThrow();
    assertThat(mostColoursInARow).isGreaterThan(100);
  }

  @Test
  void twelveSeriesDifferInColourOrMarker() {
    assertThat(IntStream.range(0, 12).mapToObj(SeriesStyle::measured)).doesNotHaveDuplicates();
  }

  static Stream<Chart> awkwardCharts() {
    Axis linear = Axis.linear("<x> & \u0000");
    Series none = Series.measured("long ".repeat(60), List.of());
    List<String> many = IntStream.range(0, 80).mapToObj(i -> "name-" + i).toList();
    return Stream.of(
        chart(linear, linear),
        chart(Axis.log(""), Axis.log(""), none, one(0, -1, 0), one(1, 1, 5)),
        chart(linear, linear, one(0, Double.NaN, 0), one(0, 0, Double.POSITIVE_INFINITY)),
        chart(linear, linear, one(1e-12, 1e18, 0), one(2e-12, -1e18, 0)),
        chart(linear, linear, one(1, 1e12, 0), one(1 + 1e-15, 1e12 + 1, 0)),
        chart(linear, linear, one(1e-5, 1000.001, 0), one(3e-5, 1000.003, 0)),
        chart(Axis.log(""), Axis.log(""), one(1e-9, 1e-9, 0), one(1e12, 1e12, 0)),
        chart(Axis.categories("", many), linear, one(79, 1, 0)),
        new HeatMaps("", "", 1, "", 2, "", "", List.of(map(Double.NaN, Double.NaN))),
        new Histograms("", "", "", 0, 1, List.of(new Histograms.Panel("", List.of(List.of(0.0))))));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("awkwardCharts")
  void awkwardDataStillGiveAnSvgWithFiniteCoordinates(Chart chart) throws Exception {
    String svg = Charts.svg(chart, Charts.NARROW, "id");
    Element root =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)))
            .getDocumentElement();
    assertThat(root.getNamespaceURI()).isEqualTo("http://www.w3.org/2000/svg");
    assertThat(root.getAttribute("viewBox")).startsWith("0 0 350 ");
    assertThat(svg.replaceAll("base64,[^\"]*", "")).doesNotContain("NaN", "∞", "Infinity");
  }

  private static LineChart chart(Axis x, Axis y, Series... series) {
    return new LineChart("", x, y, List.of(series));
  }

  /** With no name, it is not in the legend, and its colour shows only at its point. */
  private static Series one(double x, double y, double interval) {
    return Series.measured("", List.of(new Point(x, y, interval)));
  }

  private static HeatMaps.Panel map(double below, double above) {
    return new HeatMaps.Panel("", List.of(List.of(below), List.of(above)));
  }

  private static BufferedImage png(Chart chart) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(Charts.png(chart)));
  }

  private static Rectangle extent(BufferedImage image, int colour) {
    Rectangle extent = new Rectangle(0, 0, -1, -1);
    int width = image.getWidth();
    int[] dots = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
    for (int i = 0; i < dots.length; i++) {
      if ((dots[i] & 0xffffff) == colour) {
        extent.add(i % width, i / width);
      }
    }
    assertThat(extent.isEmpty()).as("the colour is missing").isFalse();
    return extent;
  }
}
