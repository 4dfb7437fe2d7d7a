package dev.womsim.womcodes.polar;

import static dev.womsim.womcodes.polar.SparingSearch.given;
import static dev.womsim.womcodes.polar.SparingSearch.ofXor;
import static dev.womsim.womcodes.polar.SparingSearch.weaker;

/**
 * The part of a {@link SparingSearch} for nodes that are too small for vectors. All sets of bits
 * are words here, with the node at their top and zeros after it.
 */
final class SmallNodes {
  static final int MOST = Long.SIZE;

  /** The leanings of the node in hand of each size, from the place that is its size on. */
  private final int[] leanings = new int[2 * MOST];

  /** Returns the bits of a node of {@link #MOST} indices, of which some have wanted values. */
  long decide(int[] ofNode, long fixed, long wanted) {
    System.arraycopy(ofNode, 0, leanings, MOST, MOST);
    return decide(MOST, fixed, wanted);
  }

  private long decide(int size, long fixed, long wanted) {
    long all = -1L << -size;
    if (fixed == all) {
      return Transform.ofWord(wanted);
    }
    if (fixed << 1 == 0) {
      return follow(size, fixed, wanted);
    }
    if (fixed == all << 1) {
      return takeOrInvert(size, Transform.ofWord(wanted));
    }
    int half = size / 2;
    long top = -1L << -half;
    for (int i = half; i < size; i++) {
      leanings[i] = ofXor(leanings[i + half], leanings[i + size]);
    }
    long first = decide(half, fixed & top, wanted & top);
    long left = first;
    for (int i = half; i < size; i++, left <<= 1) {
      leanings[i] = given(topOf(left), leanings[i + half], leanings[i + size]);
    }
    long second = decide(half, fixed << half, wanted << half);
    return (first ^ second) | second >>> half;
  }

  /** Follows the leanings. If the first index is fixed, that is their XOR, and one may give way. */
  private long follow(int size, long fixed, long wanted) {
    long bits = 0;
    long weakest = Long.MAX_VALUE;
    for (int i = size; i < 2 * size; i++) {
      bits = 2 * bits + (leanings[i] >>> (Integer.SIZE - 1));
      weakest = weaker(weakest, leanings[i], i);
    }
    long wrong = ((long) Long.bitCount(bits) << (Long.SIZE - 1) ^ wanted) & fixed;
    return (bits << -size) ^ (wrong >>> ((int) weakest - size));
  }

  /** Only the last index is free, and that inverts all bits. */
  private long takeOrInvert(int size, long bits) {
    int sum = 0;
    long left = bits;
    for (int i = size; i < 2 * size; i++, left <<= 1) {
      sum = given(topOf(left), leanings[i], sum);
    }
    return bits ^ ((sum >> (Integer.SIZE - 1)) & (-1L << -size));
  }

  private static int topOf(long bits) {
    return (int) (bits >> (Long.SIZE - 1));
  }
}
