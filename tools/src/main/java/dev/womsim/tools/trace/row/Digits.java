package dev.womsim.tools.trace.row;

import dev.womsim.device.bytes.LittleEndian;
import java.util.HexFormat;

/**
 * Numbers in ASCII. Decimal digits are taken eight at a time, up to seven bytes past their text.
 */
final class Digits {
  /** So many cannot overflow a long. */
  static final int MOST = 18;

  private static final int MOST_HEXADECIMAL = 15;

  private static final long EACH_BYTE = 0x0101_0101_0101_0101L;
  private static final long TOP_BITS = EACH_BYTE << 7;
  private static final long ZEROS = '0' * EACH_BYTE;

  private Digits() {}

  static boolean is(int c) {
    return c >= '0' && c <= '9';
  }

  /** Returns the top bit of each of eight bytes that is no digit, the first byte's lowest. */
  static long othersAt(byte[] text, int at) {
    long word = LittleEndian.getLong(text, at) ^ ZEROS;
    return (((word & ~TOP_BITS) + (0x80 - 10) * EACH_BYTE) | word) & TOP_BITS;
  }

  /** Returns the value of 1 to {@link #MOST} digits. */
  static long value(byte[] text, int start, int length) {
    if (length == 1) {
      return (long) text[start] - '0';
    }
    int head = ((length - 1) & (Long.BYTES - 1)) + 1;
    long value = valueOfWord(text, start, head);
    for (int done = head; done < length; done += Long.BYTES) {
      value = value * 100_000_000 + valueOfWord(text, start + done, Long.BYTES);
    }
    return value;
  }

  /** Tells whether a text has nothing but digits. */
  static boolean are(byte[] text, int start, int length) {
    int at = start;
    while (at < start + length && is(text[at])) {
      at++;
    }
    return length > 0 && at == start + length;
  }

  /** Returns the value of a few hexadecimal digits, or −1 for anything else. */
  static long hexadecimal(byte[] text, int start, int length) {
    if (length == 1 && is(text[start])) {
      return (long) text[start] - '0';
    }
    long value = length > 0 && length <= MOST_HEXADECIMAL ? 0 : -1;
    for (int at = start; value >= 0 && at < start + length; at++) {
      value = HexFormat.isHexDigit(text[at]) ? value << 4 | HexFormat.fromHexDigit(text[at]) : -1;
    }
    return value;
  }

  /** Tells whether a text has digits, and otherwise only signs, points, commas and exponents. */
  static boolean spellNumber(byte[] text, int start, int length) {
    boolean hasDigit = false;
    for (int at = start; at < start + length; at++) {
      if (is(text[at])) {
        hasDigit = true;
      } else if (".,eE+-".indexOf(text[at]) < 0) {
        return false;
      }
    }
    return hasDigit;
  }

  /** Shifts zeros in before the digits, and joins neighbours: into pairs, fours and all eight. */
  private static long valueOfWord(byte[] text, int start, int length) {
    long ones = (LittleEndian.getLong(text, start) ^ ZEROS) << (Long.SIZE - Byte.SIZE * length);
    long pairs = (ones * 10 + (ones >>> 8)) & 0x00FF_00FF_00FF_00FFL;
    long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000_FFFF_0000_FFFFL;
    return (fours * 10_000 + (fours >>> 32)) & 0xFFFF_FFFFL;
  }
}
