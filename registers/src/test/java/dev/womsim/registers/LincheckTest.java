package dev.womsim.registers;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.object.Algorithm;
import dev.womsim.registers.object.Handle;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A second opinion, from a checker that shares no code with ours and sees the real heap memory. */
public class LincheckTest {
  /**
   * Two writers and a reader. Lincheck makes the instances, so the name comes by a static field.
   */
  @Param(name = "value", gen = IntGen.class, conf = "0:3")
  public static class Subject {
    static Design design;

    private final Handle[] handles = new Handle[3];

    public Subject() {
      Dimensions dimensions = Dimensions.of(2, Math.min(2, design.maxWriters()), 1);
      Memory memory = Memory.onHeap(design.type() == ObjectType.REGISTER ? 1000 : 40);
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
  @ValueSource(
      strings = {"tabular", "tabular-mw", "timestamp-swsr", "timestamp-mw", "max", "counter"})
  void agreesThatItIsLinearizable(String name) {
    assertThatCode(() -> check(name, 2, 4)).doesNotThrowAnyException();
  }

  @Test
  void agreesThatNaiveRivestShamirIsNot() {
    assertThatThrownBy(() -> check("naive-rs", 1, 30))
        .isInstanceOf(LincheckAssertionError.class)
        .hasMessageContaining("Invalid execution results");
  }

  private static void check(String name, int operationsEach, int scenarios) {
    Subject.design = Registers.named(name);
    new ModelCheckingOptions()
        .threads(3)
        .actorsPerThread(operationsEach)
        .actorsBefore(0)
        .actorsAfter(0)
        .iterations(scenarios)
        .invocationsPerIteration(300)
        .sequentialSpecification(Sequential.class)
        .check(Subject.class);
  }
}
