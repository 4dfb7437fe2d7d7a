package dev.womsim.womcodes.polar;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Looks for cells that meet a demand and set few free ones: successive cancellation, in its min-sum
 * form, with every fixed index 0. A <em>leaning</em> is how much more it would cost to have a bit 1
 * than 0, and a decided bit is 0 or −1. An instance is the work space for one node's size, and has
 * that of its children.
 */
final class SparingSearch {
  private static final int CERTAIN = 1 << 13;

  private final Demand demand;
  private final int[] leanings;

  /** The bits of this node, unless its parent has a better place for them. */
  private final int[] decided;

  /** A copy of the second half of the leanings: the JVM uses vectors only at equal indices. */
  private final int[] second;

  private final SmallNodes small;
  private final @Nullable SparingSearch child;

  SparingSearch(Demand demand, int size) {
    this(demand, size, new SmallNodes());
  }

  private SparingSearch(Demand demand, int size, SmallNodes small) {
    this.demand = demand;
    this.small = small;
    leanings = new int[size];
    decided = new int[size];
    second = new int[size / 2];
    child = size > SmallNodes.MOST ? new SparingSearch(demand, size / 2, small) : null;
  }

  /** Finds its best try, which may clear set cells. Other attempts break ties in other ways. */
  void run(long[] set, int cells, int attempt, long[] found) {
    lean(set, cells, attempt);
    decideLast(0, demand.fixedIn(0, leanings.length), found);
    demand.addBase(found);
  }

  /** Gives each bit the leaning of its cell, turned round where the base has a 1. */
  private void lean(long[] set, int cells, int attempt) {
    int size = leanings.length;
    for (int cell = 0; cell < cells; cell += Long.SIZE) {
      Masks.spreadAsSigns(demand.baseWord(cell / Long.SIZE), leanings, cell);
    }
    for (int cell = 0; attempt > 0 && cell < cells; cell++) {
      leanings[cell] *= 8 + (((cell + attempt * size) * 0x9E37_79B9) >>> 31);
    }
    Arrays.fill(leanings, cells, size, CERTAIN);
    for (int word = 0; word < set.length; word++) {
      long base = demand.baseWord(word);
      for (long left = set[word]; left != 0; left &= left - 1) {
        int place = Long.numberOfTrailingZeros(left);
        int sign = 2 * (int) (base >>> place & 1) - 1;
        leanings[word * Long.SIZE + Long.SIZE - 1 - place] = sign * CERTAIN;
      }
    }
  }

  /** Decides a node that no other follows, and whose bits are therefore needed only packed. */
  private void decideLast(int start, int fixed, long[] found) {
    int half = second.length;
    if (child == null || fixed <= 1 || fixed >= leanings.length - 1) {
      decide(start, fixed, decided);
      Masks.pack(decided, found, start / Long.SIZE);
      return;
    }
    int fixedInFirst = decideFirstHalf(start, child, child.decided);
    if (fixedInFirst == half) {
      Arrays.fill(found, start / Long.SIZE, (start + half) / Long.SIZE, 0);
    } else {
      Masks.pack(child.decided, found, start / Long.SIZE);
    }
    child.decideLast(start + half, fixed - fixedInFirst, found);
    for (int word = start / Long.SIZE; word < (start + half) / Long.SIZE; word++) {
      found[word] ^= found[word + half / Long.SIZE];
    }
  }

  /** Puts the node's bits at the start of {@code out}. */
  private void decide(int start, int fixed, int[] out) {
    int size = leanings.length;
    if (fixed == size) {
      Arrays.fill(out, 0, size, 0);
    } else if (fixed == 0) {
      follow(leanings, out);
    } else if (fixed == size - 1 && demand.fixedIn(start + size - 1, 1) == 0) {
      Arrays.fill(out, 0, size, sum(leanings) >> 31);
    } else if (child == null) {
      Masks.spread(small.decide(leanings, demand.fixedWord(start / Long.SIZE)), out, 0);
    } else if (fixed == 1 && demand.fixedIn(start, 1) == 1) {
      followWithEvenParity(out);
    } else {
      divide(start, fixed, child, out);
    }
  }

  private void divide(int start, int fixed, SparingSearch below, int[] out) {
    int half = second.length;
    int fixedInFirst = decideFirstHalf(start, below, out);
    if (fixedInFirst == half) {
      below.decide(start + half, fixed - half, out);
      System.arraycopy(out, 0, out, half, half);
    } else {
      below.decide(start + half, fixed - fixedInFirst, below.decided);
      xor(below.decided, out);
      System.arraycopy(below.decided, 0, out, half, half);
    }
  }

  /**
   * Leaves the child with the leanings of the second half. Returns the first's fixed indices. If
   * that is all of them, its bits are 0, and are not put out.
   */
  private int decideFirstHalf(int start, SparingSearch below, int[] out) {
    int half = second.length;
    int fixedInFirst = demand.fixedIn(start, half);
    if (fixedInFirst == half) {
      System.arraycopy(leanings, half, below.leanings, 0, half);
      add(leanings, below.leanings);
    } else {
      System.arraycopy(leanings, half, second, 0, half);
      ofXor(leanings, second, below.leanings);
      below.decide(start, fixedInFirst, out);
      given(out, leanings, second, below.leanings);
    }
    return fixedInFirst;
  }

  /** Only the XOR of all bits is fixed, so the first of those that care least gives way. */
  private void followWithEvenParity(int[] out) {
    int sum = 0;
    long weakest = Long.MAX_VALUE;
    for (int i = 0; i < leanings.length; i++) {
      out[i] = leanings[i] >> 31;
      sum ^= out[i];
      weakest = weaker(weakest, leanings[i], i);
    }
    out[(int) weakest] ^= sum;
  }

  /** Returns the lesser of two pairs of strength and place, with no branch to mispredict. */
  static long weaker(long weakest, int leaning, int place) {
    long lead = ((long) Math.abs(leaning) << Integer.SIZE | place) - weakest;
    return weakest + (lead & lead >> (Long.SIZE - 1));
  }

  /** Returns the leaning of the XOR of two bits: the weaker one, with the product of the signs. */
  static int ofXor(int one, int other) {
    return (Math.abs(one + other) - Math.abs(one - other)) >> 1;
  }

  /** Returns the leaning of the second of two bits, once their XOR is decided. */
  static int given(int xor, int one, int other) {
    return other + (one ^ xor) - xor;
  }

  private static void follow(int[] leanings, int[] into) {
    for (int i = 0; i < leanings.length; i++) {
      into[i] = leanings[i] >> 31;
    }
  }

  private static void ofXor(int[] ones, int[] others, int[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = ofXor(ones[i], others[i]);
    }
  }

  private static void given(int[] xors, int[] ones, int[] others, int[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = given(xors[i], ones[i], others[i]);
    }
  }

  private static int sum(int[] leanings) {
    int sum = 0;
    for (int leaning : leanings) {
      sum += leaning;
    }
    return sum;
  }

  private static void add(int[] leanings, int[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] += leanings[i];
    }
  }

  private static void xor(int[] bits, int[] into) {
    for (int i = 0; i < bits.length; i++) {
      into[i] ^= bits[i];
    }
  }
}
