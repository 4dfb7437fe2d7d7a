package dev.womsim.tools.workload;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.SplittableRandom;

/** Fills part of an array with random bytes, a word at a time. */
final class RandomBytes {
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private RandomBytes() {}

  static void fill(byte[] bytes, int from, int to, SplittableRandom random) {
    int at = from;
    for (; at + Long.BYTES <= to; at += Long.BYTES) {
      WORD.set(bytes, at, random.nextLong());
    }
    for (long word = random.nextLong(); at < to; at++, word >>>= Byte.SIZE) {
      bytes[at] = (byte) word;
    }
  }
}
