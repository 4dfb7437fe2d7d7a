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

  /** Returns the bits of a node of {@link #MOST} indices, of which some are fixed. */
  long decide(int[] ofNode, long fixed) {
    System.arraycopy(ofNode, 0, leanings, MOST, MOST);
    return decide(MOST, fixed);
  }

  /** Decides a node that has a free index. */
  private long decide(int size, long fixed) {
    if (fixed << 1 == 0) {
      return follow(size, fixed);
    }
    if (fixed == -2L << -size) {
      return repeat(size);
    }
    int half = size / 2;
    long top = -1L << -half;
    long first = 0;
    if ((fixed & top) == top) {
      for (int i = half; i < size; i++) {
        leanings[i] = leanings[i + half] + leanings[i + size];
      }
    } else {
      for (int i = half; i < size; i++) {
        leanings[i] = ofXor(leanings[i + half], leanings[i + size]);
      }
      first = decide(half, fixed & top);
      long left = first;
      for (int i = half; i < size; i++, left <<= 1) {
        leanings[i] = given(topOf(left), leanings[i + half], leanings[i + size]);
      }
    }
    long second = fixed << half == top ? 0 : decide(half, fixed << half);
    return (first ^ second) | second >>> half;
  }

  /** Follows the leanings. If the first index is fixed, that is their XOR, and one may give way. */
  private long follow(int size, long fixed) {
    long bits = 0;
    long weakest = Long.MAX_VALUE;
    for (int i = size; i < 2 * size; i++) {
      bits = 2 * bits + (leanings[i] >>> (Integer.SIZE - 1));
      weakest = weaker(weakest, leanings[i], i);
    }
    long wrong = (long) Long.bitCount(bits) << (Long.SIZE - 1) & fixed;
    return (bits << -size) ^ (wrong >>> ((int) weakest - size));
  }

  /** Only the last index is free, and all bits repeat it. */
  private long repeat(int size) {
    int sum = 0;
    for (int i = size; i < 2 * size; i++) {
      sum += leanings[i];
    }
    return (sum >> (Integer.SIZE - 1)) & (-1L << -size);
  }

  private static int topOf(long bits) {
    return (int) (bits >> (Long.SIZE - 1));
  }
}
