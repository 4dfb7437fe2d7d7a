package dev.womsim.tools.page;

import dev.womsim.tools.chart.Charts;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Builds one HTML page that has no script and needs no other file. All that it is given stays text.
 * Nothing is drawn before {@link #html} or {@link #saveFigures}.
 */
public final class Page {
  private static final String FRAME =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <link rel="icon" href="data:,">
      %s
      <style>
      %s</style>
      </head>
      <body>
      <main>
      %s
      </main>
      </body>
      </html>
      """;

  private final String title;
  private final List<Supplier<String>> parts = new ArrayList<>();
  private final List<Figure> figures = new ArrayList<>();

  public Page(String title) {
    this.title = title;
    parts.add(() -> element("h1", title));
  }

  /** Adds the sentence that a reader should take away. */
  public Page lead(String sentence) {
    return add("<p class=\"lead\">" + escape(sentence) + "</p>");
  }

  public Page heading(String text) {
    return add(element("h2", text));
  }

  public Page paragraph(String text) {
    return add(element("p", text));
  }

  /** Adds a list, unless it is empty. */
  public Page list(List<String> items) {
    return items.isEmpty()
        ? this
        : add(
            items.stream()
                .map(item -> element("li", item))
                .collect(Collectors.joining("\n", "<ul>\n", "\n</ul>")));
  }

  /** Adds short terms, each beside its text. */
  public Page terms(Map<String, String> texts) {
    return add(
        texts.entrySet().stream()
            .map(term -> element("dt", term.getKey()) + element("dd", term.getValue()))
            .collect(Collectors.joining("\n", "<dl>\n", "\n</dl>")));
  }

  /**
   * Adds a table, which scrolls sideways where it does not fit.
   *
   * @param alignments a letter for each column: {@code l} or {@code r}
   */
  public Page table(String alignments, List<String> header, List<List<String>> rows) {
    return add(
        "<div class=\"scroll\" tabindex=\"0\"><table>\n<thead>"
            + row("th", alignments, header)
            + "</thead>\n<tbody>\n"
            + rows.stream()
                .map(row -> row("td", alignments, row) + "\n")
                .collect(Collectors.joining())
            + "</tbody></table></div>");
  }

  /** Adds a figure, which is laid out once for a desktop and once for a phone. */
  public Page figure(Figure figure) {
    if (figures.stream().anyMatch(other -> other.name().equalsIgnoreCase(figure.name()))) {
      throw new IllegalArgumentException("two figures are named " + figure.name());
    }
    figures.add(figure);
    parts.add(
        () ->
            "<figure>\n"
                + drawing(figure, "wide", Charts.WIDE)
                + drawing(figure, "narrow", Charts.NARROW)
                + (figure.caption().isEmpty() ? "" : element("figcaption", figure.caption()))
                + "</figure>");
    return this;
  }

  /** Adds a command, quoted for a shell. */
  public Page command(List<String> words) {
    // Each word is a box, so that no line ends at the dash of an option.
    return add(
        words.stream()
            .map(word -> element("span", Shell.quote(word)))
            .collect(Collectors.joining(" ", "<pre><code>", "</code></pre>")));
  }

  public List<Figure> figures() {
    return List.copyOf(figures);
  }

  /** Saves each figure as SVG and PNG, and makes the folder if need be. */
  public void saveFigures(Path folder) throws IOException {
    for (Figure figure : figures) {
      figure.saveIn(folder);
    }
  }

  public String html() {
    return FRAME.formatted(
        element("title", title),
        styleSheet(),
        parts.stream().map(Supplier::get).collect(Collectors.joining("\n")));
  }

  private Page add(String html) {
    parts.add(() -> html);
    return this;
  }

  private static String drawing(Figure figure, String kind, int width) {
    return "<div class=\"%s\" role=\"img\" aria-label=\"%s\">%s</div>\n"
        .formatted(
            kind,
            escape(figure.chart().title()),
            Charts.svg(figure.chart(), width, kind + "-" + figure.name()));
  }

  private static String row(String tag, String alignments, List<String> cells) {
    StringBuilder row = new StringBuilder("<tr>");
    for (int column = 0; column < cells.size(); column++) {
      String style = alignments.charAt(column) == 'r' ? " class=\"r\"" : "";
      row.append("<" + tag + style + ">" + escape(cells.get(column)) + "</" + tag + ">");
    }
    return row.append("</tr>").toString();
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">";
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replaceAll("[\\p{Cc}\\p{Cs}]", "?");
  }

  private static String styleSheet() {
    try (InputStream css = Objects.requireNonNull(Page.class.getResourceAsStream("page.css"))) {
      return new String(css.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
