package dev.womsim.device.image.store;

import dev.womsim.device.bytes.LittleEndian;

/** Little-endian 64-bit access to byte arrays, which is how pages are worked on. */
public final class Words {

  private Words() {}

  public static long get(byte[] bytes, int at) {
    return LittleEndian.getLong(bytes, at);
  }

  public static void set(byte[] bytes, int at, long word) {
    LittleEndian.setLong(bytes, at, word);
  }

  public static int countOnes(byte[] bytes, int offset, int length) {
    // Two sums, so that no addition waits for the one before.
    int even = 0;
    int odd = 0;
    int end = offset + length;
    int at = offset;
    for (; at <= end - 2 * Long.BYTES; at += 2 * Long.BYTES) {
      even += Long.bitCount(get(bytes, at));
      odd += Long.bitCount(get(bytes, at + Long.BYTES));
    }
    for (; at < end; at++) {
      even += Integer.bitCount(bytes[at] & 0xFF);
    }
    return even + odd;
  }
}
