package dev.womsim.womcodes.polar;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Looks for any cells that meet a demand, however many it sets, as befits a last write.
 *
 * <p>Successive cancellation fails where the set cells and its own earlier choices force an index
 * that the message needs. But with no cell preferred, all of it is linear. So it runs 64 times at
 * once, one in each bit of a word and each with random choices, and then solves for the sum of runs
 * in which all clashes cancel. That copes with some 60 clashes where one would have been too many.
 */
final class LastResort {
  private static final ThreadLocal<Map<Integer, LastResort>> BY_SIZE =
      ThreadLocal.withInitial(HashMap::new);

  // For the node in hand at each depth: which bits are forced (−1), to what, and what was decided.
  private final byte[][] forced;
  private final long[][] values;
  private final long[][] decided;
  private final int[][] dictated;

  /** A basis of the sums of runs that have no clash so far. */
  private final long[] sums = new long[Long.SIZE];

  private int dimension;
  private SplittableRandom random = new SplittableRandom(0);

  private LastResort(int size) {
    int depths = Integer.numberOfTrailingZeros(size) + 1;
    forced = new byte[depths][];
    values = new long[depths][];
    decided = new long[depths][];
    dictated = new int[depths][];
    for (int depth = 0; depth < depths; depth++) {
      forced[depth] = new byte[size >> depth];
      values[depth] = new long[size >> depth];
      decided[depth] = new long[size >> depth];
      dictated[depth] = new int[size >> depth];
    }
  }

  static Optional<long[]> run(Demand demand, long[] set, int cells) {
    return BY_SIZE
        .get()
        .computeIfAbsent(set.length * Long.SIZE, LastResort::new)
        .search(demand, set, cells);
  }

  private Optional<long[]> search(Demand demand, long[] set, int cells) {
    random = new SplittableRandom(0);
    dimension = Long.SIZE;
    Arrays.setAll(sums, run -> 1L << run);
    for (int cell = 0; cell < cells; cell++) {
      forced[0][cell] = (byte) -Transform.bit(set, cell);
      values[0][cell] = forced[0][cell];
    }
    Arrays.fill(forced[0], cells, forced[0].length, (byte) -1);
    Arrays.fill(values[0], cells, values[0].length, 0);
    decide(demand, 0, 0);
    // Only an odd number of runs adds up to one that keeps the set cells.
    return Arrays.stream(sums, 0, dimension)
        .filter(sum -> Long.bitCount(sum) % 2 == 1)
        .mapToObj(this::cellsOf)
        .findFirst();
  }

  private long[] cellsOf(long sum) {
    long[] cells = new long[decided[0].length / Long.SIZE];
    for (int word = 0; word < cells.length; word++) {
      long bits = 0;
      for (int place = 0; place < Long.SIZE; place++) {
        bits = 2 * bits + (Long.bitCount(decided[0][word * Long.SIZE + place] & sum) & 1);
      }
      cells[word] = bits;
    }
    return cells;
  }

  private void decide(Demand demand, int depth, int start) {
    byte[] known = forced[depth];
    long[] in = values[depth];
    long[] out = decided[depth];
    int size = in.length;
    int fixed = demand.fixedIn(start, size);
    if (fixed == 0) {
      for (int i = 0; i < size; i++) {
        out[i] = (in[i] & known[i]) | (random.nextLong() & ~known[i]);
      }
      return;
    }
    if (fixed == size) {
      demand.dictate(start, dictated[depth]);
      for (int i = 0; i < size; i++) {
        out[i] = dictated[depth][i];
        if (known[i] != 0) {
          cancel(out[i] ^ in[i]);
          out[i] = in[i];
        }
      }
      return;
    }
    int half = size / 2;
    byte[] knownBelow = forced[depth + 1];
    long[] down = values[depth + 1];
    long[] up = decided[depth + 1];
    for (int i = 0; i < half; i++) {
      knownBelow[i] = (byte) (known[i] & known[i + half]);
      down[i] = in[i] ^ in[i + half];
    }
    decide(demand, depth + 1, start);
    for (int i = 0; i < half; i++) {
      out[i] = up[i];
      knownBelow[i] = (byte) (known[i] | known[i + half]);
      down[i] = (in[i + half] & known[i + half]) | ((in[i] ^ up[i]) & ~known[i + half]);
    }
    decide(demand, depth + 1, start + half);
    for (int i = 0; i < half; i++) {
      out[i] ^= up[i];
      out[i + half] = up[i];
    }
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
