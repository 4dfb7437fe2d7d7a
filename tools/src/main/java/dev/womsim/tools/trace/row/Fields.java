package dev.womsim.tools.trace.row;

import dev.womsim.tools.text.Lines;
import java.util.Arrays;

/**
 * Where the fields of a line of UTF-8 lie, without their quotes and padding. Reading a trace is
 * mostly this, so one walk finds the fields and the end of the line, and stops at no digit.
 */
final class Fields {
  /** As a delimiter, any run of white space. */
  static final char SPACES = ' ';

  /** For each field its start, its length, and in the lowest bit whether it is all digits. */
  private long[] fields = new long[16];

  private int size;

  /** A bit for each character below 64 that the line has, digits aside. */
  private long marks;

  int size() {
    return size;
  }

  int start(int column) {
    return (int) (fields[column] >>> Integer.SIZE);
  }

  int length(int column) {
    return (int) fields[column] >>> 1;
  }

  /** Tells whether a field has digits and nothing else. */
  boolean isPlainNumber(int column) {
    return (fields[column] & 1) != 0;
  }

  /** Tells whether the line has a space, a tab, a comma or a semicolon. */
  boolean lineHas(char mark) {
    return (marks >>> mark & 1) != 0;
  }

  /** Cuts the line that begins at an index, and returns the index of its line end. */
  int cut(byte[] text, int from, char delimiter) {
    size = 0;
    marks = 0;
    int start = from;
    boolean plain = true;
    boolean quoted = false;
    for (int word = from; ; word += Long.BYTES) {
      for (long others = Digits.othersAt(text, word); others != 0; others &= others - 1) {
        int at = word + (Long.numberOfTrailingZeros(others) >>> 3);
        byte c = text[at];
        marks |= c >>> 6 == 0 ? 1L << c : 0;
        if (Lines.isEnd(c)) {
          add(text, start, at, plain, delimiter);
          dropEmptyEnd();
          return at;
        }
        int gap = quoted ? 0 : c == delimiter ? 1 : delimiter == SPACES ? spaceAt(text, at) : 0;
        if (gap > 0) {
          add(text, start, at, plain, delimiter);
          start = at + gap;
          plain = true;
        } else if (at >= start) {
          plain = false;
          quoted ^= c == '"';
        }
      }
    }
  }

  private void add(byte[] text, int start, int end, boolean plain, char delimiter) {
    if (plain && end > start) {
      append(start, end, 1);
    } else if (end > start || delimiter != SPACES) {
      addTrimmed(text, start, end);
    }
  }

  private void addTrimmed(byte[] text, int from, int to) {
    int start = from;
    while (start < to && paddingAt(text, start) > 0) {
      start += paddingAt(text, start);
    }
    int end = to;
    for (int at = to - 1; at >= start; at--) {
      if (at + paddingAt(text, at) == end) {
        end = at;
      } else if (!isContinuation(text[at])) {
        break;
      }
    }
    append(start, end, Digits.are(text, start, end - start) ? 1 : 0);
  }

  private void append(int start, int end, int plain) {
    if (size == fields.length) {
      fields = Arrays.copyOf(fields, 2 * size);
    }
    fields[size++] = (long) start << Integer.SIZE | (long) (end - start) << 1 | plain;
  }

  /** Spreadsheets pad rows with empty cells. */
  private void dropEmptyEnd() {
    while (size > 0 && length(size - 1) == 0) {
      size--;
    }
  }

  private static int paddingAt(byte[] text, int at) {
    return text[at] == '"' ? 1 : spaceAt(text, at);
  }

  /** Returns the bytes of the white space character at an index, or 0 if it is none. */
  private static int spaceAt(byte[] text, int at) {
    return text[at] < 0 ? wideSpaceAt(text, at) : text[at] == ' ' || text[at] == '\t' ? 1 : 0;
  }

  /** Beyond ASCII, only the no-break space has two bytes, and all others have three. */
  private static int wideSpaceAt(byte[] text, int at) {
    int lead = Byte.toUnsignedInt(text[at]);
    if (lead == 0xC2) {
      return text[at + 1] == (byte) 0xA0 ? 2 : 0;
    }
    if (lead <= 0xE0
        || lead > 0xEF
        || !isContinuation(text[at + 1])
        || !isContinuation(text[at + 2])) {
      return 0;
    }
    int character = (lead & 0x0F) << 12 | (text[at + 1] & 0x3F) << 6 | (text[at + 2] & 0x3F);
    return Character.isSpaceChar(character) ? 3 : 0;
  }

  private static boolean isContinuation(byte b) {
    return (b & 0xC0) == 0x80;
  }
}
