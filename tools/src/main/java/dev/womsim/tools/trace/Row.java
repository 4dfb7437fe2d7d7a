package dev.womsim.tools.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A line cut into fields, without their quotes and padding.
 *
 * @param delimited whether commas or semicolons part the fields, and not white space
 */
record Row(String line, List<String> fields, boolean delimited) {
  private static final int MAX_QUOTED = 40;

  /** Shows that a line's tabs are padding. */
  private static final Pattern NOT_TABBED = Pattern.compile("\\d +\\d|,\\s|,.*,.*,");

  /** Such as #N/A or #VALUE!, which mark a damaged request and not a comment. */
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|[\\p{Lu}/0]+[!?])");

  static Row of(String line) {
    return cut(line, delimiterOf(line));
  }

  /** Returns this row without empty fields, unless commas or semicolons part it. */
  Row words() {
    return delimited || !line.contains("\t") ? this : atSpaces();
  }

  /** Returns this row cut at white space, whatever commas it has. */
  Row atSpaces() {
    return !delimited && !line.contains("\t") ? this : cut(line, ' ');
  }

  /**
   * Returns where a header has a column, or −1. Case, spaces and underscores make no difference.
   */
  int placeOf(String column) {
    return fields.stream().map(Row::bare).toList().indexOf(bare(column));
  }

  private static String bare(String name) {
    return name.replaceAll("[ _]", "").toLowerCase(Locale.ROOT);
  }

  private static Row cut(String line, char delimiter) {
    boolean delimited = delimiter != ' ';
    List<String> fields = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= line.length(); i++) {
      char c = i < line.length() ? line.charAt(i) : delimiter;
      quoted = i < line.length() && (quoted ^ (c == '"'));
      if (!quoted && (delimited ? c == delimiter : isSpace(c))) {
        if (delimited || i > start) {
          fields.add(trim(line, start, i));
        }
        start = i + 1;
      }
    }
    // Spreadsheets pad rows with empty cells.
    while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
      fields.remove(fields.size() - 1);
    }
    return new Row(line, fields, delimited && delimiter != '\t');
  }

  int size() {
    return fields.size();
  }

  String get(int column) {
    return fields.get(column);
  }

  boolean isBlankOrComment() {
    return fields.isEmpty()
        || (get(0).startsWith("#") && !SPREADSHEET_ERROR.matcher(get(0)).matches());
  }

  long numbers() {
    return fields.stream().filter(Row::isNumber).count();
  }

  boolean beginsWithNumber() {
    return isNumber(get(0));
  }

  /** Returns a field that must be a whole number, not negative. */
  long number(int column, String name, int radix) {
    String field = get(column);
    int start = radix == 16 && field.regionMatches(true, 0, "0x", 0, 2) ? 2 : 0;
    try {
      long value = Long.parseLong(field, start, field.length(), radix);
      if (value >= 0) {
        return value;
      }
    } catch (NumberFormatException e) {
      // The message below says it better.
    }
    throw wrong(
        column,
        name,
        radix == 16 ? "a hexadecimal number" : "a whole number from 0, in plain digits");
  }

  /** Checks a time, which may be spelt in any way that a spreadsheet has: its value is not used. */
  void requireTime(int column, String name) {
    if (!isNumber(get(column))) {
      throw wrong(column, name, "a number");
    }
  }

  IllegalArgumentException wrong(int column, String name, String expected) {
    String field = get(column);
    String shown = field.length() > MAX_QUOTED ? field.substring(0, MAX_QUOTED) + "..." : field;
    return new IllegalArgumentException(name + " is '" + shown + "' but must be " + expected);
  }

  /** A decimal comma or a semicolon in a name is outnumbered by the true delimiter. */
  private static char delimiterOf(String line) {
    if (line.indexOf(';') < 0) {
      // Tabs alone can leave a field blank.
      boolean tabbed = line.indexOf('\t') > 0 && !NOT_TABBED.matcher(line).find();
      return tabbed ? '\t' : line.indexOf(',') < 0 ? ' ' : ',';
    }
    return line.replace(";", "").length() <= line.replace(",", "").length() ? ';' : ',';
  }

  private static boolean isNumber(String field) {
    boolean hasDigit = false;
    for (int i = 0; i < field.length(); i++) {
      char c = field.charAt(i);
      if (c >= '0' && c <= '9') {
        hasDigit = true;
      } else if (".,eE+-".indexOf(c) < 0) {
        return false;
      }
    }
    return hasDigit;
  }

  private static String trim(String line, int from, int to) {
    int start = from;
    int end = to;
    while (start < end && (isSpace(line.charAt(start)) || line.charAt(start) == '"')) {
      start++;
    }
    while (start < end && (isSpace(line.charAt(end - 1)) || line.charAt(end - 1) == '"')) {
      end--;
    }
    return line.substring(start, end);
  }

  private static boolean isSpace(char c) {
    return c == ' ' || c == '\t' || (c > 127 && Character.isSpaceChar(c));
  }
}
