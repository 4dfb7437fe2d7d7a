package dev.womsim.registers.probabilistic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.registers.Watched;
import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.object.Handle;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProbabilisticMaxTest {
  /** The paper's bound, over every moment at which a slow writer can be overtaken. */
  @Test
  void slowWriterSpoilsOneOfTheNRegistersAtMost() {
    ProbabilisticMax max = new ProbabilisticMax(2, 2, 1, 8192);
    Set<Long> staleCounts = new HashSet<>();
    AtomicBoolean overtaken = new AtomicBoolean(true);
    for (int moment = 0; overtaken.getAndSet(false); moment++) {
      Memory memory = Memory.onHeap(8192);
      Handle fast = max.join(1, memory);
      LoadedDie die = new LoadedDie(memory, new AtomicInteger());
      Handle reader = max.join(2, die);
      AtomicLong countdown = new AtomicLong(-1);
      List<Long> counts = new ArrayList<>();
      Runnable look =
          () ->
              counts.add(
                  Stream.generate(reader::read)
                      .limit(max.copies())
                      .filter(value -> value < 3)
                      .count());
      Handle slow =
          max.join(
              0,
              new Watched(
                  memory,
                  cell -> {
                    if (countdown.getAndDecrement() == 0) {
                      fast.write(3);
                      overtaken.set(true);
                    }
                    if (overtaken.get()) {
                      look.run();
                    }
                  }));
      countdown.set(moment);
      slow.write(1);
      staleCounts.addAll(counts);
    }
    assertThat(staleCounts).containsExactlyInAnyOrder(0L, 1L);
  }

  /** Throws each side in turn. */
  private record LoadedDie(Memory inner, AtomicInteger throwsSoFar) implements Memory {
    @Override
    public long cells() {
      return inner.cells();
    }

    @Override
    public boolean read(long cell) {
      return inner.read(cell);
    }

    @Override
    public void set(long cell) {
      inner.set(cell);
    }

    @Override
    public int roll(int sides) {
      return throwsSoFar.getAndIncrement() % sides;
    }
  }
}
