package dev.womsim.womcodes.polar;

import java.util.Arrays;

/**
 * One run of a {@link LastResort} that is known to meet no clash. On its own, it can keep 64 of its
 * bits in a word.
 */
final class SingleRun {
  private final Demand demand;
  private final Choices allChoices;

  /** The random choices, one for each free index in turn. */
  private final long[] choices;

  // Which bits are forced, and to what; in the places of AllRuns's values, with a bit for each.
  private final long[] forced;
  private final long[] values;

  private int chosen;

  SingleRun(Demand demand, Choices allChoices, int size) {
    this.demand = demand;
    this.allChoices = allChoices;
    int words = size / Long.SIZE;
    choices = new long[words + 1];
    forced = new long[2 * words];
    values = new long[2 * words];
  }

  /** Makes the run that is the sum of an odd number of the 64. */
  void run(long runs, long[] set, int cells, long[] found) {
    allChoices.addUp(runs, choices);
    chosen = 0;
    for (int word = 0; word < set.length; word++) {
      forced[set.length + word] = set[word] | Transform.past(cells, word);
      values[set.length + word] = set[word] ^ demand.baseWord(word);
    }
    decide(0, set.length, set.length, found);
    demand.addBase(found);
  }

  /** Decides a node, whose start, width and place are in words. */
  private void decide(int start, int width, int at, long[] out) {
    if (width == 1) {
      out[start] = decideInWord(Long.SIZE, demand.fixedWord(start), forced[at], values[at]);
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
      Arrays.fill(out, start, start + width, 0);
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
  private long decideInWord(int width, long fixed, long known, long value) {
    if (fixed == 0) {
      return choose(width, known, value);
    }
    if (fixed == -1L << -width) {
      return 0;
    }
    if (fixed == -2L << -width) {
      // Only the last index is free, and all bits repeat it.
      return choose(1, topIfAny(known), topIfAny(value & known)) >> (width - 1);
    }
    int half = width / 2;
    long top = -1L << -half;
    long first =
        decideInWord(half, fixed & top, known & known << half, (value ^ value << half) & top);
    long second =
        decideInWord(
            half,
            fixed << half,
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

  private static long topIfAny(long bits) {
    return (bits | -bits) & Long.MIN_VALUE;
  }

  private static long select(long mask, long whereSet, long elsewhere) {
    return (whereSet & mask) | (elsewhere & ~mask);
  }
}
