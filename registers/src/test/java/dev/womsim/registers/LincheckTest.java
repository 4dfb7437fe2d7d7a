package dev.womsim.registers;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.object.Algorithm;
import dev.womsim.registers.object.Handle;
import java.util.List;
import java.util.stream.Stream;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A second opinion, from a checker that shares no code with ours and sees the real heap memory. */
@Tag("slow")
public class LincheckTest {
  /**
   * Races that random scenarios seldom hit: some operations in turn, then the threads. a and b are
   * the writers, with their values, and r is a read.
   */
  private static final List<String> RACES =
      List.of(
          // A reader that knows one row misses a count in it, and sees a later write in another.
          "a1 r then a2 a0 / r",
          // Two writers meet in blank cells.
          "r then a2 / b1",
          // A later read must not give an earlier value.
          "a1 then a3 / r r",
          // A writer lags behind the other, and a reader looks on.
          "a1 a2 then a3 / b1 / r r");

  /**
   * Two writers and a reader. Lincheck makes the instances, so the name comes by a static field.
   */
  @Param(name = "value", gen = IntGen.class, conf = "0:3")
  public static class Subject {
    static Design design;

    private final Handle[] handles = new Handle[3];

    public Subject() {
      Dimensions dimensions = Dimensions.of(2, Math.min(2, design.maxWriters()), 1);
      // In fewer cells a row of tabular-mw counts only to 1, and is never read again.
      Memory memory = Memory.onHeap(design.type() == ObjectType.REGISTER ? 4096 : 40);
      Algorithm algorithm = design.build(dimensions, memory.cells());
      for (int process = 0; process < dimensions.processes(); process++) {
        handles[process] = algorithm.join(process, memory);
      }

      handles[2] = handles[dimensions.writers()];
    }

    @Operation(nonParallelGroup = "first")
    public void write(@Param(name = "value") int value) {
      handles[0].write(design.type() == ObjectType.COUNTER ? 1 : value);
    }

    @Operation(nonParallelGroup = "second")
    public void writeAsSecond(@Param(name = "value") int value) {
      if (design.maxWriters() > 1) {
        handles[1].write(design.type() == ObjectType.COUNTER ? 1 : value);
      }
    }

    @Operation(nonParallelGroup = "reader")
    public long read() {
      return handles[2].read();
    }
  }

  /** The object's meaning, written without the catalog's specifications. */
  public static class Sequential {
    private long value;

    public void write(int written) {
      value =
          switch (Subject.design.type()) {
            case MAX -> Math.max(value, written);
            case COUNTER -> value + 1;
            default -> written;
          };
    }

    public void writeAsSecond(int written) {
      if (Subject.design.maxWriters() > 1) {
        write(written);
      }
    }

    public long read() {
      return value;
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tabular", "timestamp-swsr", "timestamp-mw", "max", "counter"})
  void agreesThatItIsLinearizable(String name) {
    assertThatCode(() -> check(name)).doesNotThrowAnyException();
  }

  /** The settings are the same, so these show that the test above can fail. */
  @ParameterizedTest
  @ValueSource(strings = {"naive-rs", "tabular-single-pass"})
  void agreesThatItIsNot(String name) {
    assertThatThrownBy(() -> check(name))
        .isInstanceOf(LincheckAssertionError.class)
        .hasMessageContaining("Invalid execution results");
  }

  static void check(String name) {
    Subject.design = Registers.named(name);
    ModelCheckingOptions options =
        new ModelCheckingOptions()
            .threads(3)
            .actorsPerThread(2)
            .actorsBefore(2)
            .actorsAfter(1)
            .iterations(12)
            .invocationsPerIteration(250)
            .minimizeFailedScenario(false)
            .sequentialSpecification(Sequential.class);
    RACES.forEach(race -> options.addCustomScenario(scenario(race)));
    options.check(Subject.class);
  }

  private static ExecutionScenario scenario(String race) {
    String[] phases = race.split(" then ", -1);
    List<List<Actor>> threads =
        Stream.of(phases[1].split(" / ", -1)).map(LincheckTest::actors).toList();
    return new ExecutionScenario(actors(phases[0]), threads, actors("r"), null);
  }

  private static List<Actor> actors(String operations) {
    return Stream.of(operations.split(" ", -1)).map(LincheckTest::actor).toList();
  }

  private static Actor actor(String operation) {
    try {
      if (operation.equals("r")) {
        return new Actor(Subject.class.getMethod("read"), List.of());
      }
      return new Actor(
          Subject.class.getMethod(operation.startsWith("a") ? "write" : "writeAsSecond", int.class),
          List.of(Integer.valueOf(operation.substring(1))));
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
  }
}
