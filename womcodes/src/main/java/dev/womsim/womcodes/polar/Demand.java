package dev.womsim.womcodes.polar;

/**
 * What a write asks of the transform: which indices carry the message, and their values. A
 * <em>node</em> is a run of indices whose size is a power of two that divides its start.
 *
 * <p>The cells that meet it are a coset: its <em>base</em>, whose other indices are 0, XOR any
 * cells whose fixed indices are 0. The searches look for the latter, and so never see the message.
 */
final class Demand {
  private final long[] fixed;
  private final long[] values;
  private final long[] base;
  private final long[] work;

  /** For each word, how many indices before it are fixed. */
  private final int[] fixedBefore;

  Demand(int size) {
    fixed = new long[size / Long.SIZE];
    values = new long[fixed.length];
    base = new long[fixed.length];
    work = new long[fixed.length];
    fixedBefore = new int[fixed.length + 1];
  }

  /** Becomes the demand for a message of so many bits. */
  void ask(Ranking ranking, long[] message, int bits) {
    ranking.scatter(message, bits, fixed, values);
    for (int word = 0; word < fixed.length; word++) {
      fixedBefore[word + 1] = fixedBefore[word] + Long.bitCount(fixed[word]);
    }
    System.arraycopy(values, 0, base, 0, base.length);
    Transform.apply(base);
  }

  /** Counts the fixed indices of a node. */
  int fixedIn(int start, int size) {
    return size >= Long.SIZE
        ? fixedBefore[(start + size) >> 6] - fixedBefore[start >> 6]
        : Long.bitCount(fixed[start >> 6] << start >>> (Long.SIZE - size));
  }

  long fixedWord(int word) {
    return fixed[word];
  }

  long baseWord(int word) {
    return base[word];
  }

  /** Turns what a search has found into cells. */
  void addBase(long[] found) {
    for (int word = 0; word < found.length; word++) {
      found[word] ^= base[word];
    }
  }

  boolean isMetBy(long[] cells) {
    // The first word of the transform is cheap, and nearly always tells.
    long sum = 0;
    for (long word : cells) {
      sum ^= word;
    }
    if ((Transform.ofWord(sum) & fixed[0]) != values[0]) {
      return false;
    }
    System.arraycopy(cells, 0, work, 0, work.length);
    Transform.apply(work);
    for (int i = 0; i < fixed.length; i++) {
      if ((work[i] & fixed[i]) != values[i]) {
        return false;
      }
    }
    return true;
  }
}
