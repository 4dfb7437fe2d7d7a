package dev.womsim.registers.agreement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.registers.Watched;
import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.OutOfCellsException;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RowPoolTest {
  private static final int ROWS = 24;

  @Property(tries = 500, seed = "1")
  void crashedWritersLoseOneRowEachAtMostAndNoRowIsGivenTwice(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 5) int writers) {
    Random random = new Random(seed);
    Memory memory = Memory.onHeap(ROWS * RowPool.overhead(writers));
    RowPool pool = new RowPool(writers, 0, memory.cells());
    Map<Integer, Integer> claimed = new HashMap<>();

    runFrom(0, writers, pool, memory, claimed, random);

    claimed.forEach(
        (row, writer) -> assertThat(pool.owner(row, memory)).isIn(writer, SafeAgreement.UNDECIDED));
    assertThat(
            IntStream.range(0, ROWS)
                .filter(row -> !claimed.containsKey(row) && pool.owner(row, memory) < 0)
                .count())
        .isLessThan(writers);
    assertThat(claimed).containsValue(0);
  }

  @Test
  void eachWriterThatStopsInTheMiddleOfAProposalCostsExactlyOneRow() {
    Memory memory = Memory.onHeap(ROWS * RowPool.overhead(4));
    RowPool pool = new RowPool(4, 0, memory.cells());
    for (int writer = 1; writer < 4; writer++) {
      // It looks at the rows so far and one more, opens that, and enters.
      RowPool.Claimant doomed =
          pool.claimant(writer, Watched.stoppingAt(new AtomicLong(writer + 2), memory));
      assertThatThrownBy(() -> doomed.claim(0)).isInstanceOf(CancellationException.class);
    }
    RowPool.Claimant survivor = pool.claimant(0, memory);
    assertThat(IntStream.generate(() -> survivor.claim(0)).limit(ROWS - 3))
        .doesNotHaveDuplicates()
        .doesNotContain(0, 1, 2);
    assertThatThrownBy(() -> survivor.claim(0)).isInstanceOf(OutOfCellsException.class);
  }

  /**
   * Writer 0 takes all it can. Between two of each writer's steps, the next runs until it crashes.
   */
  private static void runFrom(
      int writer,
      int writers,
      RowPool pool,
      Memory memory,
      Map<Integer, Integer> claimed,
      Random random) {
    int interruptAt = random.nextInt(20);
    AtomicLong steps = new AtomicLong();
    AtomicLong stepsLeft = new AtomicLong(writer == 0 ? Long.MAX_VALUE : 20 + random.nextInt(40));
    Memory interrupted =
        new Watched(
            memory,
            cell -> {
              if (steps.getAndIncrement() == interruptAt && writer + 1 < writers) {
                runFrom(writer + 1, writers, pool, memory, claimed, random);
              }
            });
    RowPool.Claimant claimant = pool.claimant(writer, Watched.stoppingAt(stepsLeft, interrupted));
    try {
      while (true) {
        assertThat(claimed.put(claimant.claim(0), writer)).isNull();
      }
    } catch (CancellationException | OutOfCellsException e) {
      // Crashed, or done.
    }
  }
}
