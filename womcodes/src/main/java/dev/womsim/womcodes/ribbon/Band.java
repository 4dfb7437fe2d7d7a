package dev.womsim.womcodes.ribbon;

import java.util.Arrays;

/**
 * Parity equations that each lie within {@link #WIDTH} words of unknowns, and their solution by
 * Gaussian elimination. An equation's <em>pivot</em> is its first unknown, and no two of those that
 * are kept have the same.
 */
final class Band {
  /** The words of an equation. */
  static final int WIDTH = 4;

  /** For each pivot, the words of its equation. */
  private final long[] equations;

  // For each word, which unknowns are pivots, and the sums of their equations.
  private final long[] pivots;
  private final long[] sums;

  private int words;

  Band(int mostWords) {
    equations = new long[mostWords * Long.SIZE * WIDTH];
    pivots = new long[mostWords];
    sums = new long[mostWords];
  }

  /** Begins anew, with so many words of unknowns. */
  void clear(int unknownWords) {
    words = unknownWords;
    Arrays.fill(pivots, 0);
    Arrays.fill(sums, 0);
  }

  /** Adds an equation from a word on. Returns false if it contradicts those before it. */
  boolean add(int firstWord, long a, long b, long c, long d, int wanted) {
    int sum = wanted;
    for (int word = firstWord; (a | b | c | d) != 0; word++) {
      long known = pivots[word];
      long used = 0;
      while ((Long.lowestOneBit(a) & known) != 0) {
        int at = placeOf(word, a);
        used |= Long.lowestOneBit(a);
        d ^= equations[at + 3];
        a ^= equations[at];
        b ^= equations[at + 1];
        c ^= equations[at + 2];
      }
      sum ^= Long.bitCount(used & sums[word]) & 1;
      if (a != 0) {
        keep(word, a, b, c, d, sum);
        return true;
      }
      a = b;
      b = c;
      c = d;
      d = 0;
    }
    return sum == 0;
  }

  /** Substitutes backwards. Unknowns that are no pivot become 0, as those past the last must be. */
  void solve(long[] unknowns) {
    for (int word = words - 1; word >= 0; word--) {
      long solved = 0;
      for (long left = pivots[word]; left != 0; ) {
        int place = Long.SIZE - 1 - Long.numberOfLeadingZeros(left);
        int at = (word * Long.SIZE + place) * WIDTH;
        long later =
            (equations[at + 3] & unknowns[word + 3])
                ^ (equations[at + 2] & unknowns[word + 2])
                ^ (equations[at + 1] & unknowns[word + 1])
                ^ (equations[at] & solved);
        solved |= ((sums[word] >>> place ^ Long.bitCount(later)) & 1) << place;
        left ^= 1L << place;
      }
      unknowns[word] = solved;
    }
  }

  private void keep(int word, long a, long b, long c, long d, int sum) {
    int at = placeOf(word, a);
    equations[at + 3] = d;
    equations[at] = a;
    equations[at + 1] = b;
    equations[at + 2] = c;
    pivots[word] |= Long.lowestOneBit(a);
    sums[word] |= Long.lowestOneBit(a) & -sum;
  }

  /** Returns where the equation of the first of some pivots is. */
  private static int placeOf(int word, long some) {
    return (word * Long.SIZE + Long.numberOfTrailingZeros(some)) * WIDTH;
  }
}
