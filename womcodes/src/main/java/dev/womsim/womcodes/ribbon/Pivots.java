package dev.womsim.womcodes.ribbon;

/**
 * Gaussian elimination within each word of unknowns, on the <em>heads</em> of equations: their
 * coefficients in that word. A head's <em>pivot</em> is its first unknown once the earlier pivots
 * are eliminated.
 *
 * <p>As in an LU decomposition in place, the bit of an eliminated pivot is not cleared. From then
 * on it is part of the head's <em>record</em>, and tells whether that pivot's equation was added.
 */
final class Pivots {
  /** So many heads are reduced together, since each step on one must wait for the step before. */
  static final int GROUP = 4;

  /**
   * Pairs in the order found: a pivot's bit, and the rest of its reduced head. A pair with no bit
   * stands before and after those of each word.
   */
  private final long[] steps;

  /** For each word, where in {@link #steps} its pairs end. */
  private final int[] ends;

  /** For each word, which unknowns are pivots. */
  private final long[] ofWords;

  Pivots(int mostWords) {
    steps = new long[2 * (1 + mostWords * (Long.SIZE + 1))];
    ends = new int[mostWords];
    ofWords = new long[mostWords];
  }

  long in(int word) {
    return ofWords[word];
  }

  /**
   * Reduces the heads of a word, each by those before it. The words come in order.
   *
   * @param heads has zeros after the last, which fill up its group
   * @param pivots receives the pivot of each head, or 0 if only its record is left
   */
  void eliminate(int word, long[] heads, int count, long[] pivots) {
    int start = word == 0 ? 2 : ends[word - 1] + 2;
    ends[word] = start;
    ofWords[word] = 0;
    steps[start] = 0;
    for (int from = 0; from < count; from += GROUP) {
      reduceByEarlierGroups(start, heads, from);
      reduceWithinGroup(word, heads, from, pivots);
    }
  }

  private void reduceByEarlierGroups(int start, long[] heads, int from) {
    long a = heads[from];
    long b = heads[from + 1];
    long c = heads[from + 2];
    long d = heads[from + 3];
    for (int at = start; steps[at] != 0; at += 2) {
      int depth = Long.numberOfLeadingZeros(steps[at]);
      long rest = steps[at + 1];
      a = reduced(a, depth, rest);
      b = reduced(b, depth, rest);
      c = reduced(c, depth, rest);
      d = reduced(d, depth, rest);
    }
    heads[from] = a;
    heads[from + 1] = b;
    heads[from + 2] = c;
    heads[from + 3] = d;
  }

  private void reduceWithinGroup(int word, long[] heads, int from, long[] pivots) {
    long a = heads[from];
    long b = heads[from + 1];
    long c = heads[from + 2];
    long d = heads[from + 3];
    long known = ofWords[word];
    int end = ends[word];
    for (int i = 0; i < GROUP; i++) {
      long pivot = Long.lowestOneBit(a & ~known);
      long rest = a ^ pivot;
      heads[from + i] = a;
      pivots[from + i] = pivot;
      steps[end] = pivot;
      steps[end + 1] = rest;
      end += 2 * Long.bitCount(pivot);
      known |= pivot;
      a = b ^ (rest & -(b & pivot) >> 63);
      b = c ^ (rest & -(c & pivot) >> 63);
      c = d ^ (rest & -(d & pivot) >> 63);
    }
    steps[end] = 0;
    ends[word] = end;
    ofWords[word] = known;
  }

  /** Adds the rest of a pivot's head to a head that has the pivot, so far from the word's top. */
  private static long reduced(long head, int depth, long rest) {
    return head ^ (rest & (head << depth >> (Long.SIZE - 1)));
  }

  /**
   * Returns the unknowns of a word, by substituting backwards. Those that are no pivot become 0.
   *
   * @param sums has at each pivot the sum that the head of its equation must make. One by one they
   *     turn into values, so that a head meets sums at its record, and values at its unknowns.
   */
  long solve(int word, long sums) {
    long bits = sums;
    for (int at = ends[word] - 2; steps[at] != 0; at -= 2) {
      bits ^= steps[at] & Rows.spread(Long.bitCount(steps[at + 1] & bits));
    }
    return bits;
  }
}
