package dev.womsim.womcodes.polar;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Looks for any cells that meet a demand, however many it sets, as befits a last write.
 *
 * <p>Successive cancellation fails where the set cells and its own earlier choices force an index
 * that the message needs. But with no cell preferred, all of it is linear. So it runs 64 times at
 * once, one in each bit of a word and each with random choices, and then solves for the sum of runs
 * in which all clashes cancel. That copes with some 60 clashes where one would have been too many.
 *
 * <p>Which bits of a node are forced is the same in all runs, and only those have values to be
 * worked out.
 */
final class LastResort {
  private final Demand demand;
  private final int size;

  /** The random choices, one for each free index in turn. They are the same at every write. */
  private final long[] choices;

  /**
   * What the forced bits are forced to. The root, and a node that is a first child, has them from
   * the place that is its size on. A second child takes over the second half of its parent's.
   */
  private final long[] values;

  /** Which bits are forced, for nodes of whole words, in the same places as their values. */
  private final long[] forced;

  /** The bits of each finished node, from its start on. */
  private final long[] decided;

  /** A basis of the sums of runs that have no clash so far. */
  private final long[] sums = new long[Long.SIZE];

  private final FirstRun firstRun;

  private int dimension;
  private int chosen;

  LastResort(Demand demand, int size) {
    this.demand = demand;
    this.size = size;
    SplittableRandom random = new SplittableRandom(0);
    choices = new long[size];
    Arrays.setAll(choices, index -> random.nextLong());
    values = new long[2 * size];
    forced = new long[values.length / Long.SIZE];
    decided = new long[size];
    firstRun = new FirstRun(demand, choices);
  }

  /** Returns false if it finds nothing. */
  boolean run(long[] set, int cells, long[] found) {
    return firstRun.run(set, cells, found) || runAll(set, cells, found);
  }

  /** Does what {@link #run} does, with no short cut. */
  boolean runAll(long[] set, int cells, long[] found) {
    chosen = 0;
    dimension = Long.SIZE;
    for (int run = 0; run < Long.SIZE; run++) {
      sums[run] = 1L << run;
    }
    for (int word = 0; word < set.length; word++) {
      forced[set.length + word] = set[word] | Transform.past(cells, word);
    }
    Arrays.fill(values, size, size + cells, -1);
    Arrays.fill(values, size + cells, values.length, 0);
    decide(0, size, size);
    for (int i = 0; i < dimension; i++) {
      // Only an odd number of runs adds up to one that keeps the set cells.
      if (Long.bitCount(sums[i]) % 2 == 1) {
        addUp(sums[i], found);
        return true;
      }
    }
    return false;
  }

  private void addUp(long sum, long[] cells) {
    for (int word = 0; word < cells.length; word++) {
      long bits = 0;
      for (int place = 0; place < Long.SIZE; place++) {
        bits = 2 * bits + (Long.bitCount(decided[word * Long.SIZE + place] & sum) & 1);
      }
      cells[word] = bits;
    }
  }

  /** Decides a node of whole words, whose values begin at {@code at}. */
  private void decide(int start, int width, int at) {
    if (width == Long.SIZE) {
      decideInWord(start, width, at, forced[at >> 6]);
      return;
    }
    int fixed = demand.fixedIn(start, width);
    if (fixed == 0 || fixed == width) {
      propose(start, width, fixed > 0);
      for (int i = 0; i < width; i += Long.SIZE) {
        overrule(forced[(at + i) >> 6], start + i, at + i, fixed > 0);
      }
      return;
    }
    int half = width / 2;
    for (int i = 0; i < half; i += Long.SIZE) {
      long both = forced[(at + i) >> 6] & forced[(at + half + i) >> 6];
      forced[(half + i) >> 6] = both;
      forceXors(both, at + i, half, half + i);
    }
    decide(start, half, half);
    for (int i = 0; i < half; i += Long.SIZE) {
      long onlyFirst = forced[(at + i) >> 6] & ~forced[(at + half + i) >> 6];
      forced[(at + half + i) >> 6] |= onlyFirst;
      forceSeconds(onlyFirst, at + i, half, start + i);
    }
    decide(start + half, half, at + half);
    combine(start, half);
  }

  /** Does what {@link #decide} does, for a node whose forced bits are at the top of a word. */
  private void decideInWord(int start, int width, int at, long known) {
    int fixed = demand.fixedIn(start, width);
    if (fixed == 0 || fixed == width) {
      propose(start, width, fixed > 0);
      overrule(known, start, at, fixed > 0);
      return;
    }
    int half = width / 2;
    long first = known & (-1L << -half);
    long second = known << half;
    forceXors(first & second, at, half, half);
    decideInWord(start, half, half, first & second);
    forceSeconds(first & ~second, at, half, start);
    decideInWord(start + half, half, at + half, first | second);
    combine(start, half);
  }

  /** Gives a node that is all fixed or all free the bits that it would have if none were forced. */
  private void propose(int start, int width, boolean isFixed) {
    if (isFixed) {
      long[] bits = demand.dictated(start, width);
      for (int from = 0; from < width; from += Long.SIZE) {
        long left = bits[from >> 6];
        for (int i = from, end = Math.min(width, from + Long.SIZE); i < end; i++, left <<= 1) {
          decided[start + i] = left >> (Long.SIZE - 1);
        }
      }
    } else {
      System.arraycopy(choices, chosen, decided, start, width);
      chosen += width;
    }
  }

  private void overrule(long places, int start, int at, boolean isFixed) {
    for (long left = places; left != 0; ) {
      int i = Long.numberOfLeadingZeros(left);
      left ^= Long.MIN_VALUE >>> i;
      if (isFixed) {
        cancel(decided[start + i] ^ values[at + i]);
      }
      decided[start + i] = values[at + i];
    }
  }

  /** Where both bits of a pair are forced, so is their XOR. */
  private void forceXors(long places, int at, int half, int to) {
    for (long left = places; left != 0; left &= left - 1) {
      int i = lastOf(left);
      values[to + i] = values[at + i] ^ values[at + half + i];
    }
  }

  /** Once their XOR is decided, the first bit of a pair forces the second. */
  private void forceSeconds(long places, int at, int half, int start) {
    for (long left = places; left != 0; left &= left - 1) {
      int i = lastOf(left);
      values[at + half + i] = values[at + i] ^ decided[start + i];
    }
  }

  private void combine(int start, int half) {
    for (int i = start; i < start + half; i++) {
      decided[i] ^= decided[i + half];
    }
  }

  private static int lastOf(long places) {
    return Long.SIZE - 1 - Long.numberOfTrailingZeros(places);
  }

  /** Keeps the sums that take in an even number of the runs that clash at a bit. */
  private void cancel(long clashing) {
    long pivot = 0;
    for (int i = dimension - 1; clashing != 0 && i >= 0; i--) {
      if (Long.bitCount(sums[i] & clashing) % 2 == 0) {
        continue;
      }
      if (pivot == 0) {
        pivot = sums[i];
        sums[i] = sums[--dimension];
      } else {
        sums[i] ^= pivot;
      }
    }
  }
}
