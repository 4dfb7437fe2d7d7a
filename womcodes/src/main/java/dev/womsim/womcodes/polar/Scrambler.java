package dev.womsim.womcodes.polar;

import dev.womsim.womcodes.code.Bits;

/**
 * A one-to-one map under which any change of the data changes all of the message. The search is
 * good for random messages only: one that the cells nearly hold already can cost most of them.
 *
 * <p>A hash of the other words is added to the first, and a stream from that to the others. Zeros
 * stay zeros, so erased cells hold them. Images rely on this map.
 */
final class Scrambler {
  private Scrambler() {}

  /** Makes the message of so many bits, most significant first. */
  static void scramble(byte[] data, long dataAt, int bits, long[] words) {
    for (int i = 0; i * Long.SIZE < bits; i++) {
      words[i] = Bits.get(data, dataAt + (long) i * Long.SIZE, width(i, bits)) << -width(i, bits);
    }
    addHash(words, bits);
    addStream(words, bits);
  }

  /** Uses up the message. */
  static void unscramble(long[] words, byte[] data, long dataAt, int bits) {
    addStream(words, bits);
    addHash(words, bits);
    for (int i = 0; i * Long.SIZE < bits; i++) {
      Bits.put(data, dataAt + (long) i * Long.SIZE, width(i, bits), words[i] >>> -width(i, bits));
    }
  }

  private static void addHash(long[] words, int bits) {
    long hash = 0;
    for (int i = 1; i * Long.SIZE < bits; i++) {
      hash = mix(hash ^ words[i]);
    }
    words[0] ^= hash;
  }

  private static void addStream(long[] words, int bits) {
    for (int i = 1; i * Long.SIZE < bits; i++) {
      words[i] ^= mix(words[0] * (2L * i + 1)) & (-1L << -width(i, bits));
    }
  }

  private static int width(int word, int bits) {
    return Math.min(Long.SIZE, bits - word * Long.SIZE);
  }

  private static long mix(long number) {
    long mixed = number;
    for (int round = 0; round < 2; round++) {
      mixed = (mixed ^ mixed >>> Integer.SIZE) * 0x9E37_79B9_7F4A_7C15L;
    }
    return mixed ^ mixed >>> Integer.SIZE;
  }
}
