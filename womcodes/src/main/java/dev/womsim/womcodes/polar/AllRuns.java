package dev.womsim.womcodes.polar;

import java.util.Arrays;

/**
 * The 64 runs of a {@link LastResort}, one in each bit of a word, as far as they can clash. Which
 * bits of a node are forced is the same in all runs, and only those have values to be worked out.
 */
final class AllRuns {
  private final Demand demand;
  private final int size;

  /** The random choices, one for each free index in turn. */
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

  /**
   * A copy of a second half in the place of the first: the JVM uses vectors only at equal indices.
   */
  private final long[] seconds;

  /** A basis of the sums of runs that have no clash so far. */
  private final long[] sums = new long[Long.SIZE];

  private int dimension;
  private int chosen;
  private int lastClash;

  AllRuns(Demand demand, Choices choices, int size) {
    this.demand = demand;
    this.choices = choices.ofAllRuns();
    this.size = size;
    values = new long[2 * size];
    forced = new long[values.length / Long.SIZE];
    decided = new long[size];
    seconds = new long[size];
  }

  /** Returns runs whose sum keeps the set cells and meets the demand, or 0 if there are none. */
  long sumWithNoClash(long[] set, int cells, int lastClash) {
    this.lastClash = lastClash;
    chosen = 0;
    dimension = Long.SIZE;
    for (int run = 0; run < Long.SIZE; run++) {
      sums[run] = 1L << run;
    }
    for (int word = 0; word < set.length; word++) {
      forced[set.length + word] = set[word] | Transform.past(cells, word);
      force(forced[set.length + word], set[word] ^ demand.baseWord(word), size + word * Long.SIZE);
    }
    decide(0, size, size);
    for (int i = 0; i < dimension; i++) {
      // Only an odd number of runs adds up to one that keeps the set cells.
      if (Long.bitCount(sums[i]) % 2 == 1) {
        return sums[i];
      }
    }
    return 0;
  }

  /** Decides a node of whole words, whose values begin at {@code at}. */
  private void decide(int start, int width, int at) {
    int fixed = demand.fixedIn(start, width);
    if (fixed == 0) {
      choose(start, width);
      for (int i = 0; i < width; i += Long.SIZE) {
        obey(forced[(at + i) >> 6], start + i, at + i);
      }
    } else if (fixed == width) {
      Arrays.fill(decided, start, start + width, 0);
      for (int i = 0; i < width; i += Long.SIZE) {
        clash(forced[(at + i) >> 6], start + i, at + i);
      }
    } else if (width == Long.SIZE) {
      decideInWord(start, width, at, forced[at >> 6]);
    } else {
      divide(start, width / 2, at);
    }
  }

  private void divide(int start, int half, int at) {
    for (int i = 0; i < half; i += Long.SIZE) {
      long both = forced[(at + i) >> 6] & forced[(at + half + i) >> 6];
      forced[(half + i) >> 6] = both;
      forceXors(both, at + i, half, half + i);
    }
    decide(start, half, half);
    if (lastClash < start + half) {
      return;
    }
    for (int i = 0; i < half; i += Long.SIZE) {
      long onlyFirst = forced[(at + i) >> 6] & ~forced[(at + half + i) >> 6];
      forced[(at + half + i) >> 6] |= onlyFirst;
      forceSeconds(onlyFirst, at + i, half, start + i);
    }
    decide(start + half, half, at + half);
    if (lastClash >= start + 2 * half) {
      System.arraycopy(decided, start + half, seconds, start, half);
      xor(seconds, decided, start, start + half);
    }
  }

  /** Does what {@link #decide} does, for a node whose forced bits are at the top of a word. */
  private void decideInWord(int start, int width, int at, long known) {
    long all = -1L << -width;
    long fixed = demand.fixedWord(start >> 6) << start & all;
    if (fixed == 0) {
      choose(start, width);
      obey(known, start, at);
    } else if (fixed == all) {
      Arrays.fill(decided, start, start + width, 0);
      clash(known, start, at);
    } else if (fixed == all << 1 && Long.bitCount(known) <= 1) {
      repeat(start, width, at, known);
    } else {
      int half = width / 2;
      long first = known & (-1L << -half);
      long second = known << half;
      forceXors(first & second, at, half, half);
      decideInWord(start, half, half, first & second);
      forceSeconds(first & ~second, at, half, start);
      decideInWord(start + half, half, at + half, first | second);
      for (int i = start; i < start + half; i++) {
        decided[i] ^= decided[i + half];
      }
    }
  }

  /** Only the last index is free, and all bits repeat it. At most one of those is forced. */
  private void repeat(int start, int width, int at, long known) {
    long bit = known == 0 ? choices[chosen] : values[at + Long.numberOfLeadingZeros(known)];
    chosen++;
    Arrays.fill(decided, start, start + width, bit);
  }

  private void choose(int start, int width) {
    System.arraycopy(choices, chosen, decided, start, width);
    chosen += width;
  }

  /** Forces some bits to the same values in all runs. */
  private void force(long places, long bits, int at) {
    for (long left = places; left != 0; left &= left - 1) {
      int i = lastOf(left);
      values[at + i] = bits << i >> (Long.SIZE - 1);
    }
  }

  /** In a free node, forced bits overrule the choices. */
  private void obey(long places, int start, int at) {
    for (long left = places; left != 0; left &= left - 1) {
      int i = lastOf(left);
      decided[start + i] = values[at + i];
    }
  }

  /** In a fixed node, each forced bit is a clash. Their order decides which sum is found. */
  private void clash(long places, int start, int at) {
    for (long left = places; left != 0; left ^= Long.highestOneBit(left)) {
      int i = Long.numberOfLeadingZeros(left);
      cancel(values[at + i]);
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

  private static void xor(long[] bits, long[] into, int from, int to) {
    for (int i = from; i < to; i++) {
      into[i] ^= bits[i];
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
