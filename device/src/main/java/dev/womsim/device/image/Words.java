package dev.womsim.device.image;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Little-endian 64-bit access to byte arrays, which is how pages are worked on. */
final class Words {
  private static final VarHandle VIEW =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Words() {}

  static long get(byte[] bytes, int at) {
    return (long) VIEW.get(bytes, at);
  }

  static void set(byte[] bytes, int at, long word) {
    VIEW.set(bytes, at, word);
  }

  /** Counts the ones in so many bytes, and in the rest of their last word. */
  static int countOnes(byte[] bytes, int length) {
    // Two sums, so that no addition waits for the one before.
    int even = 0;
    int odd = 0;
    int at = 0;
    for (; at < length - Long.BYTES; at += 2 * Long.BYTES) {
      even += Long.bitCount(get(bytes, at));
      odd += Long.bitCount(get(bytes, at + Long.BYTES));
    }
    return even + odd + (at < length ? Long.bitCount(get(bytes, at)) : 0);
  }
}
