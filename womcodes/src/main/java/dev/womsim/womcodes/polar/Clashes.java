package dev.womsim.womcodes.polar;

/**
 * Finds where runs of a {@link LastResort} can clash: at the indices that are fixed by the demand,
 * and forced by the set cells and the indices before. That takes no values, and so is cheap.
 */
final class Clashes {
  static final int NONE = -1;

  private final Demand demand;

  /** Which bits are forced in the node in hand of each size, from the word that is its size on. */
  private final long[] forced;

  Clashes(Demand demand, int size) {
    this.demand = demand;
    forced = new long[2 * size / Long.SIZE];
  }

  /** Returns the last index that is both fixed and forced, or {@link #NONE}. */
  int last(long[] set, int cells) {
    for (int word = 0; word < set.length; word++) {
      forced[set.length + word] = set[word] | Transform.past(cells, word);
    }
    return lastIn(0, set.length);
  }

  /** Searches a node, whose start and width are in words. */
  private int lastIn(int start, int width) {
    if (width == 1) {
      long both = forcedIndices(forced[1]) & demand.fixedWord(start);
      return both == 0 ? NONE : (start + 1) * Long.SIZE - 1 - Long.numberOfTrailingZeros(both);
    }
    if (demand.fixedIn(start * Long.SIZE, width * Long.SIZE) == 0) {
      return NONE;
    }
    int half = width / 2;
    for (int i = half; i < width; i++) {
      forced[i] = forced[i + half] | forced[i + width];
    }
    int last = lastIn(start + half, half);
    if (last != NONE) {
      return last;
    }
    long any = 0;
    for (int i = half; i < width; i++) {
      forced[i] = forced[i + half] & forced[i + width];
      any |= forced[i];
    }
    return any == 0 ? NONE : lastIn(start, half);
  }

  /** Of each pair, the XOR is forced if both bits are, and then the second if either is. */
  private static long forcedIndices(long bits) {
    long forced = bits;
    long firsts = -1L << Integer.SIZE;
    for (int half = Integer.SIZE; half > 0; half /= 2) {
      forced = (forced & forced << half & firsts) | ((forced | forced >>> half) & ~firsts);
      firsts ^= firsts >>> (half / 2);
    }
    return forced;
  }
}
