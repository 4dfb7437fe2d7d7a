package dev.womsim.registers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.registers.memory.CountingMemory;
import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.OutOfCellsException;
import dev.womsim.registers.object.Algorithm;
import dev.womsim.registers.object.Handle;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A scheduler that, whenever the reader is about to look at a cell that the writers would ever set,
 * first lets them run until they have set it.
 */
class StarvationTest {
  private record Race(long writes, long writesInAll, long value, long steps) {}

  @ParameterizedTest
  @ValueSource(ints = {12, 15, 18})
  void timestampReaderIsHeldUpForAsLongAsThereAreCells(int cellBits) {
    Race race = race("timestamp", 1, 1L << cellBits);
    assertThat(race.writes).isEqualTo(race.writesInAll).isEqualTo((1L << cellBits) / 9);
    assertThat(race.value).isEqualTo(race.writesInAll % 256);
  }

  @ParameterizedTest
  @CsvSource({"timestamp-swsr, 1", "timestamp-mw, 2", "timestamp-mw, 4"})
  void helpedReaderFinishesEarlyHoweverManyCellsThereAre(String name, int writers) {
    for (int cellBits : new int[] {14, 18}) {
      Race race = race(name, writers, 1L << cellBits);
      assertThat(race.writesInAll).isGreaterThan(1000);
      // Each writer comes round to the reader within n of its writes, and the spine doubles once
      // more.
      assertThat(race.writes).isLessThanOrEqualTo(2L * writers * (writers + 1));
      assertThat(race.value).as("a value of the read's own time").isBetween(1L, race.writes);
      assertThat(race.steps).isLessThan(50);
    }
  }

  private static Race race(String name, int writers, long cells) {
    Algorithm algorithm = Registers.named(name).build(Dimensions.of(8, writers, 1), cells);
    Memory future = Memory.onHeap(cells);
    Writers rehearsal = new Writers(algorithm, writers, future);
    rehearsal.runUntil(() -> false);

    Memory memory = Memory.onHeap(cells);
    Writers real = new Writers(algorithm, writers, memory);
    AtomicBoolean racing = new AtomicBoolean();
    CountingMemory readers =
        new CountingMemory(
            new Watched(
                memory,
                cell ->
                    real.runUntil(() -> !racing.get() || memory.read(cell) || !future.read(cell))));
    Handle reader = algorithm.join(writers, readers);
    readers.takeSteps();
    racing.set(true);
    long value = reader.read();
    return new Race(real.writes, rehearsal.writes, value, readers.takeSteps());
  }

  /** They take turns, and the t-th write is of t. */
  private static final class Writers {
    private final List<Handle> handles;
    long writes;

    Writers(Algorithm algorithm, int count, Memory memory) {
      handles =
          IntStream.range(0, count).mapToObj(writer -> algorithm.join(writer, memory)).toList();
    }

    void runUntil(BooleanSupplier done) {
      try {
        while (!done.getAsBoolean()) {
          handles.get((int) (writes % handles.size())).write((writes + 1) % 256);
          writes++;
        }
      } catch (OutOfCellsException e) {
        // They can hold up the reader no longer.
      }
    }
  }

  static Stream<String> waitFree() {
    return Registers.all().stream()
        .filter(design -> design.liveness() == Liveness.WAIT_FREE)
        .map(Design::name);
  }

  @ParameterizedTest
  @MethodSource("waitFree")
  void steadyWritesStarveNoAlgorithmThatClaimsToBeWaitFree(String name) {
    Starvation found = Starvation.of(Registers.named(name));

    assertThat(found.isStarved()).as("%s", found).isFalse();
    assertThat(found.readSteps()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"toggle", "tabular", "tabular-mw", "wide"})
  void steadyWritesStarveAReaderThatGoesRoundUntilNothingIsNew(String name) {
    assertThat(Starvation.of(Registers.named(name)).readSteps()).isEqualTo(Starvation.STEP_LIMIT);
  }
}
