package dev.womsim.womcodes.polar;

/**
 * Arıkan's transform, which is its own inverse: index <i>i</i> becomes the XOR of all indices that
 * have the bits of <i>i</i>. Index 0 is the top bit of the first word.
 */
final class Transform {
  private Transform() {}

  /** Returns the power of two that holds so many cells, and is at least a word. */
  static int sizeFor(int cells) {
    return Math.max(Long.SIZE, Integer.highestOneBit(2 * cells - 1));
  }

  /** Returns the indices of a word that lie past so many cells. */
  static long past(int cells, int word) {
    int real = Math.max(0, cells - word * Long.SIZE);
    return real >= Long.SIZE ? 0 : -1L >>> real;
  }

  /** Transforms words, whose count is a power of two. */
  static void apply(long[] words) {
    int count = words.length;
    for (int i = 0; i < count; i++) {
      words[i] = ofWord(words[i]);
    }
    for (int half = 1; half < count; half *= 2) {
      for (int node = 0; node < count; node += 2 * half) {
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
    // At each width, the first run of every pair takes in the second.
    long word = indices;
    word ^= word << 1 & 0xAAAA_AAAA_AAAA_AAAAL;
    word ^= word << 2 & 0xCCCC_CCCC_CCCC_CCCCL;
    word ^= word << 4 & 0xF0F0_F0F0_F0F0_F0F0L;
    word ^= word << 8 & 0xFF00_FF00_FF00_FF00L;
    word ^= word << 16 & 0xFFFF_0000_FFFF_0000L;
    return word ^ word << 32;
  }

  static int bit(long[] words, int index) {
    return (int) (words[index >> 6] << index >>> (Long.SIZE - 1));
  }
}
