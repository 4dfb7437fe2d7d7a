package dev.womsim.womcodes.polar;

/**
 * Arıkan's transform, which is its own inverse: index <i>i</i> becomes the XOR of all indices that
 * have the bits of <i>i</i>. Index 0 is the top bit of the first word.
 */
final class Transform {
  /** For each width of 1 to 32, the first half of every pair of runs that wide. */
  private static final long[] FIRST_HALVES = {
    0xAAAA_AAAA_AAAA_AAAAL,
    0xCCCC_CCCC_CCCC_CCCCL,
    0xF0F0_F0F0_F0F0_F0F0L,
    0xFF00_FF00_FF00_FF00L,
    0xFFFF_0000_FFFF_0000L,
    0xFFFF_FFFF_0000_0000L
  };

  private Transform() {}

  /** Returns the power of two that holds so many cells, and is at least a word. */
  static int sizeFor(int cells) {
    return Math.max(Long.SIZE, Integer.highestOneBit(2 * cells - 1));
  }

  static void apply(long[] words) {
    for (int i = 0; i < words.length; i++) {
      words[i] = ofWord(words[i]);
    }
    for (int half = 1; half < words.length; half *= 2) {
      for (int node = 0; node < words.length; node += 2 * half) {
        for (int i = node; i < node + half; i++) {
          words[i] ^= words[i + half];
        }
      }
    }
  }

  /**
   * Transforms 64 indices. Fewer at the top of a word, with zeros after them, come out right too.
   */
  static long ofWord(long indices) {
    long word = indices;
    for (int level = 0; level < FIRST_HALVES.length; level++) {
      word ^= word << (1 << level) & FIRST_HALVES[level];
    }
    return word;
  }

  static int bit(long[] words, int index) {
    return (int) (words[index >> 6] << index >>> (Long.SIZE - 1));
  }

  /** Sets a bit if the value is 1. */
  static void or(long[] words, int index, int value) {
    words[index >> 6] |= (long) value << (Long.SIZE - 1) >>> index;
  }
}
