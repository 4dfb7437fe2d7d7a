package dev.womsim.womcodes.polar;

/**
 * The first of the 64 runs of a {@link LastResort} on its own, which lets a word hold 64 of its
 * bits. If it meets no clash, it is the sum that all runs together would have come to.
 */
final class FirstRun {
  private final Demand demand;

  /** The random choices, one for each free index in turn. */
  private final long[] choices;

  // Which bits are forced, and to what; in the places of LastResort's values, with a bit for each.
  private final long[] forced;
  private final long[] values;

  private int chosen;
  private boolean clashed;

  /** Takes the choices of all runs. */
  FirstRun(Demand demand, long[] allChoices) {
    this.demand = demand;
    int words = allChoices.length / Long.SIZE;
    choices = new long[words + 1];
    for (int i = 0; i < allChoices.length; i++) {
      choices[i / Long.SIZE] |= allChoices[i] << (Long.SIZE - 1) >>> i;
    }
    forced = new long[2 * words];
    values = new long[2 * words];
  }

  /** Returns false at a clash. */
  boolean run(long[] set, int cells, long[] found) {
    chosen = 0;
    clashed = false;
    for (int word = 0; word < set.length; word++) {
      forced[set.length + word] = set[word] | Transform.past(cells, word);
      values[set.length + word] = set[word];
    }
    decide(0, set.length, set.length, found);
    return !clashed;
  }

  /** Decides a node, whose start, width and place are in words. */
  private void decide(int start, int width, int at, long[] out) {
    if (clashed) {
      return;
    }
    if (width == 1) {
      out[start] =
          decideInWord(
              Long.SIZE, demand.fixedWord(start), demand.valueWord(start), forced[at], values[at]);
      return;
    }
    int fixed = demand.fixedIn(start * Long.SIZE, width * Long.SIZE);
    if (fixed == 0) {
      for (int i = 0; i < width; i++) {
        out[start + i] = choose(Long.SIZE, forced[at + i], values[at + i]);
      }
      return;
    }
    if (fixed == width * Long.SIZE) {
      long[] dictated = demand.dictated(start * Long.SIZE, fixed);
      for (int i = 0; i < width; i++) {
        out[start + i] = obey(dictated[i], forced[at + i], values[at + i]);
      }
      return;
    }
    int half = width / 2;
    for (int i = 0; i < half; i++) {
      forced[half + i] = forced[at + i] & forced[at + half + i];
      values[half + i] = values[at + i] ^ values[at + half + i];
    }
    decide(start, half, half, out);
    for (int i = 0; i < half; i++) {
      int second = at + half + i;
      values[second] = select(forced[second], values[second], values[at + i] ^ out[start + i]);
      forced[second] |= forced[at + i];
    }
    decide(start + half, half, at + half, out);
    for (int i = start; i < start + half; i++) {
      out[i] ^= out[i + half];
    }
  }

  /** Returns the bits of a node. Each word has the node at its top, and zeros after it. */
  private long decideInWord(int width, long fixed, long wanted, long known, long value) {
    if (fixed == 0) {
      return choose(width, known, value);
    }
    if (fixed == -1L << -width) {
      return obey(Transform.ofWord(wanted), known, value);
    }
    int half = width / 2;
    long top = -1L << -half;
    long first =
        decideInWord(
            half, fixed & top, wanted & top, known & known << half, (value ^ value << half) & top);
    long second =
        decideInWord(
            half,
            fixed << half,
            wanted << half,
            (known | known << half) & top,
            select(known << half, value << half, value ^ first) & top);
    return (first ^ second) | second >>> half;
  }

  private long choose(int width, long known, long value) {
    int word = chosen / Long.SIZE;
    long random = choices[word] << chosen | choices[word + 1] >>> 1 >>> ~chosen;
    chosen += width;
    return select(known, value, random & -1L << -width);
  }

  private long obey(long dictated, long known, long value) {
    clashed |= ((dictated ^ value) & known) != 0;
    return dictated;
  }

  private static long select(long mask, long whereSet, long elsewhere) {
    return (whereSet & mask) | (elsewhere & ~mask);
  }
}
