package dev.womsim.tools.workload;

import dev.womsim.device.bytes.LittleEndian;
import java.util.SplittableRandom;

/** Fills part of an array with random bytes, a word at a time. */
final class RandomBytes {

  private RandomBytes() {}

  static void fill(byte[] bytes, int from, int to, SplittableRandom random) {
    int at = from;
    for (; at + Long.BYTES <= to; at += Long.BYTES) {
      LittleEndian.setLong(bytes, at, random.nextLong());
    }
    for (long word = random.nextLong(); at < to; at++, word >>>= Byte.SIZE) {
      bytes[at] = (byte) word;
    }
  }
}
