package dev.womsim.womcodes.polar;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Orders the indices of a polar transform, least determined first, by the erasure channel's
 * recursion. It depends on the cells and roughly on the rate, but not on which write it is, so a
 * decoder needs no count of writes. Images rely on this order: it must never change.
 */
final class Ranking {
  /** Rates that round down to the same multiple of one over this share an order. */
  private static final int RATE_CLASSES = 16;

  // The share of free cells that the order is made for is the rate plus a lead. That is between
  // what the last write finds and what the one before it does; at high rates only the last matters.
  private static final double LEAD = 0.1;
  private static final double MOST_FREE = 0.78;

  private static final int MOST_CACHED = 64;

  /** The newest orders. Threads that add one at the same time may lose one, which does no harm. */
  private static volatile Ranking[] cached = {};

  private final int cells;
  private final int rateClass;

  /**
   * The order as runs of neighbouring indices, which move together: the first index of each, and
   * its length. No run crosses a word of the transform or of the message.
   */
  private final int[] starts;

  private final byte[] lengths;

  private Ranking(int cells, int rateClass) {
    this.cells = cells;
    this.rateClass = rateClass;
    int[] order = order(cells, Math.min(MOST_FREE, (rateClass + 0.5) / RATE_CLASSES + LEAD));
    int[] firstBits =
        IntStream.range(0, cells)
            .filter(
                bit ->
                    bit % Long.SIZE == 0
                        || order[bit] % Long.SIZE == 0
                        || order[bit] != order[bit - 1] + 1)
            .toArray();
    starts = Arrays.stream(firstBits).map(bit -> order[bit]).toArray();
    lengths = new byte[starts.length];
    for (int run = 0; run < starts.length; run++) {
      lengths[run] =
          (byte) ((run + 1 < starts.length ? firstBits[run + 1] : cells) - firstBits[run]);
    }
  }

  private static int[] order(int cells, double undetermined) {
    double[] chances = new double[Transform.sizeFor(cells)];
    // Cells past the last stand for zeros, and so are determined.
    Arrays.fill(chances, 0, cells, undetermined);
    for (int half = chances.length / 2; half > 0; half /= 2) {
      for (int node = 0; node < chances.length; node += 2 * half) {
        for (int i = node; i < node + half; i++) {
          double both = chances[i] * chances[i + half];
          chances[i] = chances[i] + chances[i + half] - both;
          chances[i + half] = both;
        }
      }
    }
    return IntStream.range(0, cells)
        .boxed()
        .sorted(Comparator.comparingDouble(index -> -chances[index]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  static Ranking of(int cells, int bits) {
    int rateClass = (int) Math.min(RATE_CLASSES - 1, (long) bits * RATE_CLASSES / cells);
    for (Ranking ranking : cached) {
      if (ranking.cells == cells && ranking.rateClass == rateClass) {
        return ranking;
      }
    }
    Ranking ranking = new Ranking(cells, rateClass);
    cached =
        Stream.concat(Stream.of(ranking), Arrays.stream(cached))
            .limit(MOST_CACHED)
            .toArray(Ranking[]::new);
    return ranking;
  }

  /** Marks the indices that carry a message of so many bits, and gives them its values. */
  void scatter(long[] message, int bits, long[] fixed, long[] values) {
    Arrays.fill(fixed, 0);
    Arrays.fill(values, 0);
    for (int run = 0, bit = 0; bit < bits; bit += lengths[run++]) {
      int index = starts[run];
      long mask = -1L << -Math.min(lengths[run], bits - bit);
      fixed[index >> 6] |= mask >>> index;
      values[index >> 6] |= (message[bit >> 6] << bit & mask) >>> index;
    }
  }

  /** Takes a message of so many bits from its indices. */
  void gather(long[] transformed, long[] message, int bits) {
    Arrays.fill(message, 0);
    for (int run = 0, bit = 0; bit < bits; bit += lengths[run++]) {
      int index = starts[run];
      long mask = -1L << -Math.min(lengths[run], bits - bit);
      message[bit >> 6] |= (transformed[index >> 6] << index & mask) >>> bit;
    }
  }
}
