package dev.womsim.registers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.registers.check.Operation;
import dev.womsim.registers.check.Script;
import dev.womsim.registers.check.Verdict;
import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.OutOfCellsException;
import dev.womsim.registers.object.Algorithm;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.Renewable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What must hold for every algorithm. */
class CatalogTest {
  static Stream<String> sound() {
    return Registers.all().stream().filter(design -> !design.isBroken()).map(Design::name);
  }

  static Stream<String> soundOnCells() {
    return sound().filter(name -> !Registers.named(name).isConstruction());
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("sound")
  void passesTheChecker(String name) {
    Design design = Registers.named(name);
    assertThat(design.cases()).isNotEmpty();
    for (Design.Case subject : design.cases()) {
      Verdict verdict =
          design
              .checker(subject.dimensions(), subject.cells(), design.consistency())
              .states(40_000)
              .schedules(1000)
              .check(subject.script());
      assertThat(verdict.violation()).isEmpty();
      assertThat(verdict.schedules()).isGreaterThan(50);
    }
  }

  /**
   * Processes are stopped at random steps and all join anew, while the cells run out and the state
   * is carried to fresh ones. The whole history must still meet the claim.
   */
  @ParameterizedTest
  @MethodSource("soundOnCells")
  void survivesStopsRejoiningAndFreshCells(String name) {
    Design design = Registers.named(name);
    List<Renewable> layouts =
        design.cases().stream()
            .map(subject -> design.build(subject.dimensions(), subject.cells()).revised())
            .toList();
    for (int seed = 0; seed < 400; seed++) {
      Design.Case subject = design.cases().get(seed % layouts.size());
      Dimensions dimensions = subject.dimensions();
      Renewable renewable = layouts.get(seed % layouts.size());
      SplittableRandom random = new SplittableRandom(seed);
      List<Operation> history = new ArrayList<>();
      Algorithm algorithm = renewable;
      Memory memory = Memory.onHeap(subject.cells());
      for (int life = 0; life < 5; life++) {
        AtomicLong stepsLeft = new AtomicLong(Long.MAX_VALUE);
        List<Handle> handles = new ArrayList<>();
        for (int process = 0; process < dimensions.processes(); process++) {
          handles.add(algorithm.join(process, Watched.stoppingAt(stepsLeft, memory)));
        }
        stepsLeft.set(random.nextInt(1 << random.nextInt(10)));
        for (int i = 0; i < 6 && stepsLeft.get() >= 0; i++) {
          int process = random.nextInt(handles.size());
          boolean reads = process >= dimensions.writers() || random.nextInt(3) == 0;
          long value = reads ? Script.READ : design.type().sample(dimensions, process, 1, random);
          perform(handles.get(process), process, value, 100L * life + 2L * i)
              .ifPresent(history::add);
        }
        if (random.nextInt(3) == 0) {
          algorithm = renewable.startingAt(algorithm.join(0, memory).state());
          memory = Memory.onHeap(subject.cells());
        }
      }
      assertThat(design.consistency().violationIn(history, design.type().specification(dimensions)))
          .as("seed %d: %s", seed, history)
          .isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "one-shot",
        "toggle",
        "tabular",
        "tabular-mw",
        "timestamp",
        "timestamp-swsr",
        "timestamp-mw",
        "naive-rs",
        "max-unbounded",
        "max-snapshot",
        "max-probabilistic",
        "generalized-counter",
        "cheap-snapshot",
        "wide"
      })
  void bareObjectFailsClearlyAndKeepsItsValue(String name) {
    Design design = Registers.named(name);
    Dimensions dimensions =
        Dimensions.of(
            name.equals("naive-rs") ? 2 : name.equals("max-probabilistic") ? 8 : 12, 1, 1);
    Memory memory = Memory.onHeap(name.equals("generalized-counter") ? 9000 : 3000);
    Algorithm algorithm = design.build(dimensions, memory.cells());
    Handle writer = algorithm.join(0, memory);
    Handle reader = algorithm.join(1, memory);
    AtomicLong before = new AtomicLong();

    assertThatThrownBy(
            () -> {
              for (long value = 1; value < 5000; value++) {
                before.set(reader.read());
                writer.write(value & dimensions.largest());
              }
            })
        .isInstanceOf(OutOfCellsException.class)
        .hasMessageContainingAll("out of cells", "the value is kept");

    assertThat(before.get()).isPositive();
    assertThat(Stream.generate(reader::read).limit(50)).containsOnly(before.get());
  }

  @Test
  void misuseIsRefusedBeforeAnyCellIsSet() {
    Memory memory = Memory.onHeap(64);
    Design tabular = Registers.named("tabular");
    Algorithm algorithm = tabular.build(Dimensions.of(2, 1, 1), 64);
    assertThatThrownBy(() -> algorithm.join(0, memory).write(4)).hasMessageContaining("use 0 to 3");
    assertThatThrownBy(() -> algorithm.join(1, memory).write(1))
        .hasMessageContaining("is a reader");
    assertThatThrownBy(() -> algorithm.join(2, memory))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> tabular.build(Dimensions.of(2, 2, 1), 64))
        .hasMessageContaining("one writer");
    assertThatThrownBy(() -> Registers.named("max").build(Dimensions.of(40, 1, 1), 64))
        .hasMessageContaining("1,099,511,627,775 cells");
    assertThat(memory.readField(0, 64)).isZero();
  }

  private static Optional<Operation> perform(Handle handle, int process, long value, long time) {
    boolean reads = value == Script.READ;
    try {
      if (reads) {
        return Optional.of(new Operation(process, true, handle.read(), time, time + 1));
      }
      handle.write(value);
      return Optional.of(new Operation(process, false, value, time, time + 1));
    } catch (OutOfCellsException e) {
      return Optional.empty();
    } catch (CancellationException e) {
      return Optional.of(new Operation(process, reads, value, time, Operation.PENDING));
    }
  }
}
