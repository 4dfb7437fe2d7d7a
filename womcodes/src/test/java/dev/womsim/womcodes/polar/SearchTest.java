package dev.womsim.womcodes.polar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds the fast searches against plain ones. */
class SearchTest {
  private static final int CERTAIN = 1 << 13;

  /** Random cells, some of them set, and a random demand on them. */
  private static final class Task {
    final int cells;
    final int size;
    final long[] set;
    final Demand demand;

    Task(long seed) {
      Random random = new Random(seed);
      cells = 1 + random.nextInt(1500);
      size = Transform.sizeFor(cells);
      set = new long[size / Long.SIZE];
      random
          .ints(random.nextInt(1 + cells / 3), 0, cells)
          .forEach(cell -> set[cell / Long.SIZE] |= Long.MIN_VALUE >>> cell);
      int bits = 1 + random.nextInt(cells);
      demand = new Demand(size);
      demand.ask(Ranking.of(cells, bits), random.longs(set.length).toArray(), bits);
    }
  }

  @Property(tries = 100, seed = "1")
  void sparingSearchFindsWhatPlainSuccessiveCancellationDoes(@ForAll long seed) {
    Task task = new Task(seed);
    int[] leanings = new int[task.size];
    Arrays.setAll(
        leanings, i -> i >= task.cells ? CERTAIN : Transform.bit(task.set, i) == 1 ? -CERTAIN : 1);
    long[] found = new long[task.set.length];

    new SparingSearch(task.demand, task.size).run(task.set, task.cells, 0, found);

    assertThat(IntStream.range(0, task.size).map(i -> Transform.bit(found, i)).toArray())
        .isEqualTo(cancel(task.demand, 0, leanings, false));
  }

  @Property(tries = 100, seed = "1")
  void firstRunAloneFindsWhatAllRunsDo(@ForAll long seed) {
    Task task = new Task(seed);
    LastResort search = new LastResort(task.demand, task.size);
    long[] found = new long[task.set.length];
    long[] foundByAll = new long[found.length];

    boolean succeeds = search.run(task.set, task.cells, found);

    assertThat(search.runAll(task.set, task.cells, foundByAll)).isEqualTo(succeeds);
    if (succeeds) {
      assertThat(found).isEqualTo(foundByAll);
      assertThat(task.demand.isMetBy(found)).isTrue();
    }
  }

  /**
   * Min-sum successive cancellation. A node with at most a parity to meet decides at once, unless
   * it is within one that has a single free index: that is followed to the end.
   */
  private static int[] cancel(Demand demand, int start, int[] leanings, boolean toTheEnd) {
    int size = leanings.length;
    int fixed = demand.fixedIn(start, size);
    if (size == 1 || (!toTheEnd && fixed == demand.fixedIn(start, 1))) {
      int[] bits = Arrays.stream(leanings).map(leaning -> leaning < 0 ? 1 : 0).toArray();
      int weakest =
          IntStream.range(0, size)
              .boxed()
              .min(Comparator.comparingInt(i -> Math.abs(leanings[i])))
              .orElseThrow();
      bits[weakest] ^= fixed & (Arrays.stream(bits).sum() ^ demand.valueAt(start));
      return bits;
    }
    boolean single = toTheEnd || (fixed == size - 1 && demand.fixedIn(start + fixed, 1) == 0);
    int half = size / 2;
    int[] below = new int[half];
    Arrays.setAll(
        below,
        i ->
            Integer.signum(leanings[i])
                * Integer.signum(leanings[half + i])
                * Math.min(Math.abs(leanings[i]), Math.abs(leanings[half + i])));
    int[] xors = cancel(demand, start, below, single);
    Arrays.setAll(below, i -> leanings[half + i] + (xors[i] == 1 ? -leanings[i] : leanings[i]));
    int[] seconds = cancel(demand, start + half, below, single);
    return IntStream.range(0, size)
        .map(i -> i < half ? xors[i] ^ seconds[i] : seconds[i - half])
        .toArray();
  }
}
