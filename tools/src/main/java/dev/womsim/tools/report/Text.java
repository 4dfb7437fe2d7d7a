package dev.womsim.tools.report;

import dev.womsim.device.nand.Geometry;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Numbers and sentences for people, the same in every locale. */
public final class Text {
  public static final String ABSENT = "-";

  private static final int WIDTH = 100;
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");
  private static final List<String> UNITS = List.of("B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB");

  private Text() {}

  /** Keeps a user's text from breaking a line or driving the terminal. */
  public static String oneLine(String text) {
    return CONTROL.matcher(text).replaceAll("?");
  }

  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Returns a count with its noun, which takes an s unless the count is one. */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  public static String decimal(double value, int places) {
    return String.format(Locale.ROOT, "%,." + places + "f", value);
  }

  /** Returns half the width of an interval, rounded up so that it never claims too much. */
  public static String interval(double half, int places) {
    return BigDecimal.valueOf(half).setScale(places, RoundingMode.CEILING).toPlainString();
  }

  /** Returns a setting with up to four significant digits. */
  public static String brief(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros().toPlainString();
  }

  public static String meanAndMax(double mean, long max) {
    return decimal(mean, 1) + "/" + count(max);
  }

  public static String lowerCase(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static String chip(Geometry geometry) {
    return count(geometry.blocks(), "block")
        + " of "
        + count(geometry.pagesPerBlock(), "page")
        + " of "
        + geometry.pageSize()
        + (geometry.spareSize() == 0 ? "" : "+" + geometry.spareSize())
        + " B ("
        + bytes((long) geometry.pages() * geometry.pageSize())
        + ")";
  }

  public static String seconds(double seconds) {
    return seconds < 1 ? decimal(1000 * seconds, 1) + " ms" : decimal(seconds, 1) + " s";
  }

  public static String factor(double factor) {
    return decimal(factor, 2) + "x";
  }

  public static String percent(double share) {
    return decimal(100 * share, 1) + "%";
  }

  public static String bytes(long bytes) {
    int unit = Math.max(0, (Long.SIZE - 1 - Long.numberOfLeadingZeros(bytes)) / 10);
    return decimal((double) bytes / (1L << (10 * unit)), unit == 0 ? 0 : 1) + " " + UNITS.get(unit);
  }

  /** Breaks a sentence into lines, the first after a prefix and the others indented as far. */
  public static List<String> wrap(String prefix, String sentence) {
    List<String> lines = new ArrayList<>();
    String rest = oneLine(sentence);
    String lead = prefix;
    for (int cut;
        lead.length() + rest.length() > WIDTH
            && (cut = rest.lastIndexOf(' ', WIDTH - lead.length())) > 0; ) {
      lines.add(lead + rest.substring(0, cut));
      rest = rest.substring(cut + 1);
      lead = " ".repeat(prefix.length());
    }
    lines.add(lead + rest);
    return lines;
  }

  /** Adds a sentence with some schemes in place of its {@code %s}, unless there are none. */
  public static void addIfAny(List<String> sentences, String schemes, String template) {
    if (!schemes.isEmpty()) {
      sentences.add(template.replace("%s", schemes));
    }
  }
}
