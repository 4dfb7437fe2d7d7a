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
    final long[] values;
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
      long[] message = random.longs(set.length).toArray();
      demand.ask(Ranking.of(cells, bits), message, bits);
      values = new long[set.length];
      Ranking.of(cells, bits).scatter(message, bits, new long[set.length], values);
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
        .isEqualTo(cancel(task, 0, leanings, false));
  }

  @Property(tries = 100, seed = "1")
  void lastResortFindsWhatRunsToTheEndDo(@ForAll long seed) {
    Task task = new Task(seed);
    Choices choices = new Choices(task.size);
    long runs =
        new AllRuns(task.demand, choices, task.size)
            .sumWithNoClash(task.set, task.cells, task.size - 1);
    long[] found = new long[task.set.length];

    boolean succeeds = new LastResort(task.demand, task.size).run(task.set, task.cells, found);

    assertThat(succeeds).isEqualTo(runs != 0);
    if (succeeds) {
      long[] expected = new long[found.length];
      new SingleRun(task.demand, choices, task.size).run(runs, task.set, task.cells, expected);
      assertThat(found).isEqualTo(expected);
      assertThat(task.demand.isMetBy(found)).isTrue();
      for (int word = 0; word < found.length; word++) {
        assertThat(task.set[word] & ~found[word]).isZero();
        assertThat(found[word] & Transform.past(task.cells, word)).isZero();
      }
    }
  }

  @Property(tries = 100, seed = "1")
  void lastClashIsTheLastFixedIndexThatTheErasureRecursionForces(@ForAll long seed) {
    Task task = new Task(seed);
    int[] forced = new int[task.size];
    Arrays.setAll(forced, i -> i >= task.cells ? 1 : Transform.bit(task.set, i));
    for (int half = task.size / 2; half > 0; half /= 2) {
      for (int i = 0; i < task.size; i++) {
        if ((i & half) == 0) {
          int both = forced[i] & forced[i + half];
          forced[i + half] |= forced[i];
          forced[i] = both;
        }
      }
    }

    assertThat(new Clashes(task.demand, task.size).last(task.set, task.cells))
        .isEqualTo(
            IntStream.range(0, task.size)
                .filter(i -> forced[i] == 1 && task.demand.fixedIn(i, 1) == 1)
                .max()
                .orElse(Clashes.NONE));
  }

  /**
   * Min-sum successive cancellation. A node with at most a parity to meet decides at once, unless
   * it is within one that has a single free index: that is followed to the end.
   */
  private static int[] cancel(Task task, int start, int[] leanings, boolean toTheEnd) {
    Demand demand = task.demand;
    int size = leanings.length;
    int fixed = demand.fixedIn(start, size);
    if (size == 1 || (!toTheEnd && fixed == demand.fixedIn(start, 1))) {
      int[] bits = Arrays.stream(leanings).map(leaning -> leaning < 0 ? 1 : 0).toArray();
      int weakest =
          IntStream.range(0, size)
              .boxed()
              .min(Comparator.comparingInt(i -> Math.abs(leanings[i])))
              .orElseThrow();
      bits[weakest] ^= fixed & (Arrays.stream(bits).sum() ^ Transform.bit(task.values, start));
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
    int[] xors = cancel(task, start, below, single);
    Arrays.setAll(below, i -> leanings[half + i] + (xors[i] == 1 ? -leanings[i] : leanings[i]));
    int[] seconds = cancel(task, start + half, below, single);
    return IntStream.range(0, size)
        .map(i -> i < half ? xors[i] ^ seconds[i] : seconds[i - half])
        .toArray();
  }
}
