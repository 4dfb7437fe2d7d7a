package dev.womsim.tools.chart;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGGraphics2DIOException;
import org.apache.batik.svggen.SVGIDGenerator;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Turns a layout into the bytes of a format. */
final class ImageFormats {
  /** 300 dots an inch, where CSS has 96 pixels. */
  private static final double DOTS_PER_PIXEL = 300.0 / 96;

  private static final int DECIMALS = 2;

  private ImageFormats() {}

  static byte[] png(FigureLayout layout) throws IOException {
    BufferedImage image =
        new BufferedImage(
            (int) (layout.width() * DOTS_PER_PIXEL),
            (int) (layout.height() * DOTS_PER_PIXEL),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.scale(DOTS_PER_PIXEL, DOTS_PER_PIXEL);
    layout.paint(g);
    g.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    writePng(image, bytes);
    return bytes.toByteArray();
  }

  static String svg(FigureLayout layout, String id) {
    SVGGraphics2D g = new SVGGraphics2D(context(id), true);
    layout.paint(g);
    Element root = g.getRoot();
    root.setAttribute("width", String.valueOf(layout.width()));
    root.setAttribute("height", String.valueOf(layout.height()));
    root.setAttribute("viewBox", "0 0 " + layout.width() + " " + layout.height());
    StringWriter text = new StringWriter();
    try {
      g.stream(root, text, false, false);
    } catch (SVGGraphics2DIOException e) {
      throw new UncheckedIOException(e);
    }
    // The prologue names a DTD on the web, and has no place inside a page.
    return text.toString()
        .substring(text.toString().indexOf("<svg"))
        .replace(" id=\"genericDefs\"", "")
        .replaceAll("\\s+(/?>)", "$1")
        .strip();
  }

  private static SVGGeneratorContext context(String id) {
    SVGGeneratorContext context = SVGGeneratorContext.createDefault(newDocument());
    context.setComment(null);
    context.setPrecision(DECIMALS);
    context.setIDGenerator(
        new SVGIDGenerator() {
          @Override
          public String generateID(String prefix) {
            return id + "-" + super.generateID(prefix);
          }
        });
    context.setImageHandler(
        new ImageHandlerBase64Encoder() {
          @Override
          public void encodeImage(RenderedImage image, OutputStream out) {
            try {
              writePng(image, out);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }
        });
    return context;
  }

  /** Buffers in memory, where ImageIO would otherwise want a temporary file. */
  private static void writePng(RenderedImage image, OutputStream out) throws IOException {
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(image, "png", stream);
    }
  }

  private static Document newDocument() {
    try {
      return DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }
}
