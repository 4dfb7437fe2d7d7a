package dev.womsim.tools.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.womsim.tools.text.Lines;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A line cut into fields. A reader moves one row from line to line, where they lie in its buffer.
 * Only the methods that return strings allocate, and a good request needs none of them.
 */
final class Row implements Lines.Walk {
  private static final int MAX_QUOTED = 40;

  /** Such as #N/A or #VALUE!, which mark a damaged request and not a comment. */
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|[\\p{Lu}/0]+[!?])");

  private final Fields fields = new Fields();
  private byte[] text = {};
  private int from;
  private int to;
  private char delimiter = Fields.SPACES;
  private @Nullable Row spaced;
  private boolean spacedIsCut;

  static Row of(String line) {
    Row row = new Row();
    row.toEndOfLine((line + "\n".repeat(Lines.SLACK)).getBytes(UTF_8), 0);
    return row;
  }

  /** Moves to a line. Its delimiter shows only once it is cut, and is likely that of the last. */
  @Override
  public int toEndOfLine(byte[] bytes, int start) {
    cut(bytes, start);
    char shown = Delimiter.of(fields, text, from, to);
    if (shown != delimiter) {
      delimiter = shown;
      cut(bytes, start);
    }
    spacedIsCut = false;
    return to;
  }

  String line() {
    return new String(text, from, to - from, UTF_8);
  }

  /** Tells whether commas or semicolons part the fields, and not white space. */
  boolean delimited() {
    return delimiter == ',' || delimiter == ';';
  }

  boolean hasTabs() {
    return fields.lineHas('\t');
  }

  /** Returns this row without empty fields, unless commas or semicolons part it. */
  Row words() {
    return delimited() ? this : atSpaces();
  }

  /** Returns this row cut at white space, whatever commas it has. */
  Row atSpaces() {
    if (delimiter == Fields.SPACES) {
      return this;
    }
    if (spaced == null) {
      spaced = new Row();
    }
    if (!spacedIsCut) {
      spaced.cut(text, from);
      spacedIsCut = true;
    }
    return spaced;
  }

  int size() {
    return fields.size();
  }

  String get(int column) {
    return new String(
        text, fields.start(Objects.checkIndex(column, size())), length(column), UTF_8);
  }

  /** Returns the fields from one column up to another, with a space between them. */
  String join(int first, int end) {
    return IntStream.range(first, end).mapToObj(this::get).collect(Collectors.joining(" "));
  }

  /** Returns the length of a field in bytes. */
  int length(int column) {
    return fields.length(column);
  }

  /** Returns a byte of a field, which is a character as far as the field is in ASCII. */
  char charAt(int column, int index) {
    return (char) Byte.toUnsignedInt(text[fields.start(column) + index]);
  }

  /** Tells whether a field is a word, which is given in lower case, in any case. */
  boolean is(int column, String word) {
    if (length(column) != word.length()) {
      return false;
    }
    for (int i = 0; i < word.length(); i++) {
      char c = charAt(column, i);
      if ((c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c) != word.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Returns which of some words a field is, or −1. */
  int which(int column, List<String> words) {
    for (int i = 0; i < words.size(); i++) {
      if (is(column, words.get(i))) {
        return i;
      }
    }
    return -1;
  }

  /**
   * Returns where a header has a column, or −1. Case, spaces and underscores make no difference.
   */
  int placeOf(String column) {
    String wanted = bare(column);
    for (int place = 0; place < size(); place++) {
      if (bare(get(place)).equals(wanted)) {
        return place;
      }
    }
    return -1;
  }

  boolean isBlankOrComment() {
    return size() == 0
        || (length(0) > 0 && charAt(0, 0) == '#' && !SPREADSHEET_ERROR.matcher(get(0)).matches());
  }

  long numbers() {
    return IntStream.range(0, size()).filter(this::isNumber).count();
  }

  boolean beginsWithNumber() {
    return isNumber(0);
  }

  /** Returns a field that has a few digits and nothing else, or −1. */
  long plainNumber(int column) {
    return fields.isPlainNumber(column) && length(column) <= Digits.MOST
        ? Digits.value(text, fields.start(column), length(column))
        : -1;
  }

  /** Returns a field that must be a whole number, not negative. */
  long number(int column, String name) {
    long value = plainNumber(column);
    return value >= 0 ? value : parse(column, 0, 10, name);
  }

  long hexadecimal(int column, String name) {
    int prefix =
        length(column) > 1 && charAt(column, 0) == '0' && "xX".indexOf(charAt(column, 1)) >= 0
            ? 2
            : 0;
    long value = Digits.hexadecimal(text, fields.start(column) + prefix, length(column) - prefix);
    return value >= 0 ? value : parse(column, prefix, 16, name);
  }

  /** Checks a time, which may be spelt in any way that a spreadsheet has: its value is not used. */
  void requireTime(int column, String name) {
    if (!isNumber(column)) {
      throw wrong(column, name, "a number");
    }
  }

  BadRow wrong(int column, String name, String expected) {
    String field = get(column);
    String shown = field.length() > MAX_QUOTED ? field.substring(0, MAX_QUOTED) + "..." : field;
    return new BadRow(name + " is '" + shown + "' but must be " + expected);
  }

  private void cut(byte[] bytes, int start) {
    text = bytes;
    from = start;
    to = fields.cut(bytes, start, delimiter);
  }

  /** Leaves the odd spellings, such as a sign or another script's digits, to the library. */
  private long parse(int column, int prefix, int radix, String name) {
    try {
      long value = Long.parseLong(get(column).substring(prefix), radix);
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

  private boolean isNumber(int column) {
    return fields.isPlainNumber(column)
        || Digits.spellNumber(text, fields.start(column), length(column));
  }

  private static String bare(String name) {
    return name.replace(" ", "").replace("_", "").toLowerCase(Locale.ROOT);
  }
}
