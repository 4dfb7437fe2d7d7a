package dev.womsim.womcodes.polar;

import java.util.Arrays;
import java.util.stream.IntStream;

/** What a write asks of the transform: which indices carry the message, and their values. */
final class Demand {
  private final long[] fixed;
  private final long[] values;

  /** For each word, how many indices before it are fixed. */
  private final int[] fixedBefore;

  Demand(int cells, int bits, long[] message) {
    int words = Transform.sizeFor(cells) / Long.SIZE;
    Ranking ranking = Ranking.of(cells, bits);
    fixed = new long[words];
    values = new long[words];
    fixedBefore = new int[words + 1];
    for (int bit = 0; bit < bits; bit++) {

      Transform.or(fixed, ranking.indexOf(bit), 1);
      Transform.or(values, ranking.indexOf(bit), Transform.bit(message, bit));
    }
    for (int word = 0; word < words; word++) {
      fixedBefore[word + 1] = fixedBefore[word] + Long.bitCount(fixed[word]);
    }
  }

  /** Counts the fixed indices of a node, whose size is a power of two that divides its start. */
  int fixedIn(int start, int size) {
    return size >= Long.SIZE
        ? fixedBefore[(start + size) >> 6] - fixedBefore[start >> 6]
        : Long.bitCount(fixed[start >> 6] << start >>> (Long.SIZE - size));
  }

  int valueAt(int index) {
    return Transform.bit(values, index);
  }

  /** Gives a node the bits, as 0 or −1, that its fixed indices make when its free ones are 0. */
  void dictate(int start, int[] bits) {
    if (bits.length <= Long.SIZE) {
      spread(
          Transform.ofWord((values[start >> 6] << start) & (-1L << -bits.length)),
          bits,
          0,
          bits.length);
      return;
    }
    long[] words = Arrays.copyOfRange(values, start >> 6, (start + bits.length) >> 6);
    Transform.apply(words);
    for (int word = 0; word < words.length; word++) {
      spread(words[word], bits, word * Long.SIZE, Long.SIZE);
    }
  }

  boolean isMetBy(long[] cells) {
    long[] transformed = cells.clone();
    Transform.apply(transformed);
    return IntStream.range(0, fixed.length).allMatch(i -> (transformed[i] & fixed[i]) == values[i]);
  }

  private static void spread(long word, int[] bits, int at, int count) {
    for (int place = 0; place < count; place++) {
      bits[at + place] = (int) ((word << place) >> (Long.SIZE - 1));
    }
  }
}
