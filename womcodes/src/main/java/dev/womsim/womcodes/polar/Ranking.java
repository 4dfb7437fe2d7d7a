package dev.womsim.womcodes.polar;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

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
  private static final Map<Long, Ranking> CACHE = new ConcurrentHashMap<>();

  private final int[] indices;

  private Ranking(int cells, double undetermined) {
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
    indices =
        IntStream.range(0, cells)
            .boxed()
            .sorted(Comparator.comparingDouble(index -> -chances[index]))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  static Ranking of(int cells, int bits) {
    int rateClass = (int) Math.min(RATE_CLASSES - 1, (long) bits * RATE_CLASSES / cells);
    if (CACHE.size() > MOST_CACHED) {
      CACHE.clear();
    }
    return CACHE.computeIfAbsent(
        (long) cells * RATE_CLASSES + rateClass,
        key -> new Ranking(cells, Math.min(MOST_FREE, (rateClass + 0.5) / RATE_CLASSES + LEAD)));
  }

  /** Returns the index that carries a bit of the message. */
  int indexOf(int bit) {
    return indices[bit];
  }
}
