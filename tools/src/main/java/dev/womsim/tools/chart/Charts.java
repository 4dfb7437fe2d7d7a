package dev.womsim.tools.chart;

import java.io.IOException;

/** Draws charts, with no display. Letters become outlines, so a figure looks alike everywhere. */
public final class Charts {
  /** The width in CSS pixels that suits a desktop, or the text of a paper. */
  public static final int WIDE = 720;

  /** The width that suits a phone. */
  public static final int NARROW = 350;

  static {
    System.setProperty("java.awt.headless", "true");
  }

  private Charts() {}

  /** Refuses a Java that cannot draw text. Call it before work whose results would be lost. */
  public static void requireFonts(String option) {
    boolean found;
    try {
      found = WrappedText.hasFont();
    } catch (RuntimeException | LinkageError | InternalError e) {
      // Which of these a missing library or font causes differs from one Java to the next.
      found = false;
    }
    if (!found) {
      throw new IllegalArgumentException(
          option
              + " draws figures, but this Java cannot draw text: install a font and the libraries"
              + " for it (on Debian: fontconfig libfreetype6 libharfbuzz0b fonts-dejavu-core, and"
              + " default-jre), or use --csv or --json");
    }
  }

  /**
   * Returns an {@code svg} element whose ids begin with {@code id}, so that a page can hold many.
   */
  public static String svg(Chart chart, int width, String id) {
    return ImageFormats.svg(layOut(chart, width), id);
  }

  /** Returns the wide chart, with dots enough for print. */
  public static byte[] png(Chart chart) throws IOException {
    return ImageFormats.png(layOut(chart, WIDE));
  }

  private static FigureLayout layOut(Chart chart, int width) {
    FigureLayout layout = new FigureLayout(width);
    layout.addCentred(chart.title(), WrappedText.TITLE);
    if (chart instanceof LineChart lines) {
      new LineDrawing(lines).addTo(layout);
    } else if (chart instanceof HeatMaps maps) {
      new HeatMapDrawing(maps).addTo(layout);
    } else {
      new HistogramDrawing((Histograms) chart).addTo(layout);
    }
    return layout;
  }
}
