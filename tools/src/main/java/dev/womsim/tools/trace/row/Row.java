package dev.womsim.tools.trace.row;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.womsim.tools.text.Lines;
import dev.womsim.tools.trace.request.BadRow;
import java.util.Arrays;
import java.util.HexFormat;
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
public final class Row implements Lines.Walk {
  private static final int MAX_QUOTED = 40;
  private static final String ESCAPE = "\\x";

  /** Such as #N/A or #VALUE!, which mark a damaged request and not a comment. */
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|[\\p{Lu}/0]+[!?])");

  private static final Pattern NETWORK_PATH = Pattern.compile("//[\\w.-]+/");

  private final Fields fields = new Fields();
  private byte[] text = {};
  private int from;
  private int to;
  private char delimiter = Fields.SPACES;
  private @Nullable Row recut;
  private boolean isRecut;

  public static Row of(String line) {
    Row row = new Row();
    row.toEndOfLine((line + "\n".repeat(Lines.SLACK)).getBytes(UTF_8), 0);
    return row;
  }

  /** Returns one that stays, with the very bytes of this line. */
  public Row copy() {
    return copyFrom(from);
  }

  /** Returns the line without the marks that make it a comment. */
  public Row uncommented() {
    int start = from;
    while (start < to && "#/ \t".indexOf(text[start]) >= 0) {
      start++;
    }
    return isBlankOrComment() ? copyFrom(start) : this;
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
    isRecut = false;
    return to;
  }

  public String line() {
    return new String(text, from, to - from, UTF_8);
  }

  /** Tells whether commas or semicolons part the fields, and not white space. */
  public boolean delimited() {
    return delimiter == ',' || delimiter == ';';
  }

  public boolean hasTabs() {
    return fields.lineHas('\t');
  }

  /** Returns this row without empty fields, unless commas or semicolons part it. */
  public Row words() {
    return delimited() ? this : atSpaces();
  }

  /** Returns this row cut at white space, whatever commas it has. */
  public Row atSpaces() {
    return cutAt(Fields.SPACES);
  }

  /**
   * Returns this row cut at a delimiter, until the next call. A space stands for any white space.
   */
  public Row cutAt(char wanted) {
    if (delimiter == wanted) {
      return this;
    }
    if (recut == null) {
      recut = new Row();
    }
    if (!isRecut || recut.delimiter != wanted) {
      recut.delimiter = wanted;
      recut.cut(text, from);
      recut.isRecut = false;
      isRecut = true;
    }
    return recut;
  }

  public int size() {
    return fields.size();
  }

  /**
   * Returns a field. One in a legacy code page has its other bytes as \xNN, and so stays distinct.
   */
  public String get(int column) {
    int start = fields.start(Objects.checkIndex(column, size()));
    String field = new String(text, start, length(column), UTF_8);
    if (field.indexOf('\uFFFD') < 0) {
      return field;
    }
    StringBuilder escaped = new StringBuilder();
    for (int at = start; at < start + length(column); at++) {
      escaped.append(
          text[at] >= 0
              ? Character.toString(text[at])
              : ESCAPE + HexFormat.of().toHexDigits(text[at]));
    }
    return escaped.toString();
  }

  /**
   * Returns a field in lower case, unless its letters may be halves of a code page's characters.
   */
  public String lowerCase(int column) {
    String field = get(column);
    return field.contains(ESCAPE) ? field : field.toLowerCase(Locale.ROOT);
  }

  /** Returns the fields from one column up to another, with a space between them. */
  public String join(int first, int end) {
    return IntStream.range(first, end).mapToObj(this::get).collect(Collectors.joining(" "));
  }

  /** Returns the length of a field in bytes. */
  public int length(int column) {
    return fields.length(column);
  }

  /** Returns a byte of a field, which is a character as far as the field is in ASCII. */
  public char charAt(int column, int index) {
    return (char) Byte.toUnsignedInt(text[fields.start(column) + index]);
  }

  /** Tells whether a field is a word, which is given in lower case, in any case. */
  public boolean is(int column, String word) {
    return spells(column, length(column), word);
  }

  /** Returns which of some words a field is, or −1. To them, 1.0 is 1. */
  public int which(int column, List<String> words) {
    int digits = digitsBeforeZeros(column);
    int length = digits > 0 ? digits : length(column);
    for (int i = 0; i < words.size(); i++) {
      if (spells(column, length, words.get(i))) {
        return i;
      }
    }
    return -1;
  }

  /**
   * Returns where a header has a column, or −1. Case, spaces and underscores make no difference.
   */
  public int placeOf(String column) {
    String wanted = bare(column);
    for (int place = 0; place < size(); place++) {
      if (bare(get(place)).equals(wanted)) {
        return place;
      }
    }
    return -1;
  }

  public boolean isBlankOrComment() {
    return size() == 0
        || beginsWithSlashes()
        || (length(0) > 0 && charAt(0, 0) == '#' && !SPREADSHEET_ERROR.matcher(get(0)).matches());
  }

  public long numbers() {
    return IntStream.range(0, size()).filter(this::isNumber).count();
  }

  public boolean beginsWithNumber() {
    return isNumber(0);
  }

  /** Returns a field that has a few digits and nothing else, or −1. */
  public long plainNumber(int column) {
    return fields.isPlainNumber(column) && length(column) <= Digits.MOST
        ? Digits.value(text, fields.start(column), length(column))
        : -1;
  }

  /** Returns a field that must be a whole number, not negative. */
  public long number(int column, String name) {
    long value = wholeNumber(column);
    return value >= 0 ? value : parse(column, 0, 10, name);
  }

  /** Returns a field that has a few digits, perhaps saved as 4096.0, or else −1. */
  public long wholeNumber(int column) {
    long value = plainNumber(column);
    int digits = value >= 0 ? 0 : digitsBeforeZeros(column);
    return digits == 0 ? value : Digits.value(text, fields.start(column), digits);
  }

  /**
   * Returns a field that is a whole number, in hexadecimal after 0x; or −1, also if it is missing.
   */
  public long anyNumber(int column) {
    return column < size() && hexadecimalPrefix(column) == 0
        ? wholeNumber(column)
        : anyHexadecimal(column);
  }

  /**
   * Returns a field that is a hexadecimal number, with or without 0x; or −1, also if it is missing.
   */
  public long anyHexadecimal(int column) {
    if (column >= size()) {
      return -1;
    }
    int skipped = hexadecimalPrefix(column);
    while (skipped < length(column) - 1 && charAt(column, skipped) == '0') {
      skipped++;
    }
    return Digits.hexadecimal(text, fields.start(column) + skipped, length(column) - skipped);
  }

  public long hexadecimal(int column, String name) {
    int prefix = hexadecimalPrefix(column);
    long value = Digits.hexadecimal(text, fields.start(column) + prefix, length(column) - prefix);
    value = value < 0 && digitsBeforeZeros(column) == 1 ? wholeNumber(column) : value;
    return value >= 0 ? value : parse(column, prefix, 16, name);
  }

  /** Checks a time, which may be spelt in any way that a spreadsheet has: its value is not used. */
  public void requireTime(int column, String name) {
    if (!isNumber(column)) {
      throw wrong(column, name, "a number");
    }
  }

  public BadRow wrong(int column, String name, String expected) {
    return new BadRow(name + " is '" + shown(column) + "' but must be " + expected);
  }

  /** Returns as much of a field as a message can quote. */
  public String shown(int column) {
    String field = get(column);
    return field.length() > MAX_QUOTED ? field.substring(0, MAX_QUOTED) + "..." : field;
  }

  private Row copyFrom(int start) {
    byte[] line = Arrays.copyOf(Arrays.copyOfRange(text, start, to), to - start + Lines.SLACK);
    line[to - start] = '\n';
    Row row = new Row();
    row.toEndOfLine(line, 0);
    return row;
  }

  /** A server's name follows the slashes of a path, as in fio's logs from Windows. */
  private boolean beginsWithSlashes() {
    return length(0) > 1
        && charAt(0, 0) == '/'
        && charAt(0, 1) == '/'
        && !NETWORK_PATH.matcher(get(0)).lookingAt();
  }

  /** Returns the digits before a fraction of zeros, or 0. Three zeros may be thousands. */
  private int digitsBeforeZeros(int column) {
    int point = length(column) - 1;
    while (point > 0 && charAt(column, point) == '0') {
      point--;
    }
    int zeros = length(column) - 1 - point;
    return point > 0
            && point <= Digits.MOST
            && zeros > 0
            && zeros != 3
            && (charAt(column, point) == '.' || charAt(column, point) == ',')
            && Digits.are(text, fields.start(column), point)
        ? point
        : 0;
  }

  private boolean spells(int column, int length, String word) {
    if (length != word.length()) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      char c = charAt(column, i);
      if ((c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c) != word.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private int hexadecimalPrefix(int column) {
    return length(column) > 1 && charAt(column, 0) == '0' && "xX".indexOf(charAt(column, 1)) >= 0
        ? 2
        : 0;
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

  public boolean isNumber(int column) {
    return fields.isPlainNumber(column)
        || Digits.spellNumber(text, fields.start(column), length(column));
  }

  private static String bare(String name) {
    return name.replace(" ", "").replace("_", "").toLowerCase(Locale.ROOT);
  }
}
