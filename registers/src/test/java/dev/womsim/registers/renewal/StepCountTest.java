package dev.womsim.registers.renewal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.registers.Design;
import dev.womsim.registers.Dimensions;
import dev.womsim.registers.Registers;
import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.object.Algorithm;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.Renewable;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The steps that handles report, against those that reach the chip. */
class StepCountTest {
  private final Chip chip = Chips.onHeap(new Geometry(2, 2, 256, 0));

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void processThatJoinsAUsedRegisterPaysForEachCountCell(int process) {
    Design tabular = Registers.named("tabular");
    Dimensions dimensions = Dimensions.of(4, 1, 1);
    Handle writer = tabular.open(chip, 0, 2, dimensions).handle(0);
    for (int write = 1; write <= 1000; write++) {
      writer.write(write % 16);
    }
    assertThat(chip.counts().erases()).isZero();

    Renewing.Access joined = tabular.open(chip, 0, 2, dimensions).handle(process);

    assertThat(joined.read()).isEqualTo(1000 % 16);
    // Each write set a count cell, and the heads of the rows add a little.
    assertThat(joined.takeSteps()).isBetween(1000L, 1200L);
    joined.read();
    assertThat(joined.takeSteps()).as("joining is counted once").isLessThan(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"toggle", "tabular", "tabular-mw", "timestamp-mw", "max", "counter"})
  void everyCellThatOperationsAndRenewalsTouchIsSomeonesStep(String name) {
    Design design = Registers.named(name);
    Dimensions dimensions = Dimensions.of(2, Math.min(2, design.maxWriters()), 2);
    // A step that sets a cell looks at it first, so each step is one look.
    AtomicLong touched = new AtomicLong();
    Chip watched =
        RenewingTest.intercepted(
            chip,
            (operation, block) -> touched.addAndGet(operation.equals("isProgrammed") ? 1 : 0));
    Renewing object =
        Renewing.open(
            watched,
            0,
            2,
            dimensions.processes(),
            name,
            cells -> new Unmeasured(design.build(dimensions, cells)));
    takeAllSteps(object, dimensions);
    touched.set(0);

    SplittableRandom random = new SplittableRandom(1);
    for (int round = 1; round <= 600; round++) {
      int writer = random.nextInt(dimensions.writers());
      object.handle(writer).write(design.type().sample(dimensions, writer, 1, random));
      // The last reader never reads, and is joined to each fresh block all the same.
      object.handle(dimensions.writers()).read();
      if (round % 200 == 0) {
        object.handle(writer).renew();
      }
    }

    assertThat(takeAllSteps(object, dimensions)).isEqualTo(touched.get());
  }

  @Test
  void writeOfTheCurrentValueIsSeenToSetNoCell() {
    Renewing.Access writer =
        Registers.named("tabular").open(chip, 0, 2, Dimensions.of(4, 1, 0)).handle(0);
    writer.write(5);
    assertThat(writer.lastWriteSetACell()).isTrue();
    writer.write(5);
    writer.renew();
    assertThat(writer.lastWriteSetACell()).isFalse();
  }

  private static long takeAllSteps(Renewing object, Dimensions dimensions) {
    return IntStream.range(0, dimensions.processes())
        .mapToLong(process -> object.handle(process).takeSteps())
        .sum();
  }

  /** Counting the cells taken reads them, which is the simulator's work and no process's. */
  private record Unmeasured(Renewable inner) implements Renewable {
    @Override
    public Handle join(int process, Memory memory) {
      return inner.join(process, memory);
    }

    @Override
    public Algorithm startingAt(long[] state) {
      return inner.startingAt(state);
    }

    @Override
    public long cellsTaken(Memory memory) {
      return 0;
    }
  }
}
