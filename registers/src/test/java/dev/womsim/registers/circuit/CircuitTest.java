package dev.womsim.registers.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.registers.check.Checker;
import dev.womsim.registers.check.Consistency;
import dev.womsim.registers.check.Script;
import dev.womsim.registers.check.Specification;
import dev.womsim.registers.check.Verdict;
import dev.womsim.registers.memory.Memory;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class CircuitTest {
  @Test
  void anyProcessWritesAnyInputAndReadsAnyNode() {
    Circuit.Builder builder = Circuit.builder();
    int a = builder.input(9);
    int b = builder.input(9);
    int product = builder.gate(in -> (in[0] + 1) * (in[1] + 2), a, b);
    int large = builder.gate(in -> in[0] > 20 ? 1 : 0, product);
    Circuit circuit = builder.build();
    Memory memory = Memory.onHeap(circuit.cells());
    Circuit.Access one = circuit.access(memory);
    Circuit.Access other = circuit.access(memory);
    assertThat(other.readOutput(product)).as("before any write").isEqualTo(2);

    one.writeInput(a, 4);
    other.writeInput(a, 3);
    assertThat(List.of(other.readOutput(a), other.readOutput(product), other.readOutput(large)))
        .containsExactly(4L, 10L, 0L);

    other.writeInput(b, 3);
    assertThat(List.of(one.readOutput(product), one.readOutput(large))).containsExactly(25L, 1L);
    assertThatThrownBy(() -> one.writeInput(product, 1)).hasMessageContaining("no input");
    assertThatThrownBy(() -> one.writeInput(a, 10)).hasMessageContaining("no input that takes 10");
  }

  @Test
  void circuitWithABinaryOutputIsLinearizable() {
    Circuit.Builder builder = Circuit.builder();
    builder.gate(
        in -> in[0] + in[1] + in[2] >= 2 ? 1 : 0,
        builder.input(1),
        builder.input(1),
        builder.input(1));
    Circuit majority = builder.build();
    Specification<?> specification =
        Specification.components(3, Math::max, in -> LongStream.of(in).sum() / 2);

    Verdict verdict =
        new Checker(majority, majority.cells(), specification, Consistency.LINEARIZABLE)
            .check(Script.parse("w1/w1/w1/r,r"));

    assertThat(verdict.violation()).isEmpty();
    assertThat(verdict.exhaustive()).isTrue();
  }

  @Test
  void gateThatFallsIsRefused() {
    Circuit.Builder builder = Circuit.builder();
    int a = builder.input(1);
    int b = builder.input(1);
    assertThatThrownBy(() -> builder.gate(in -> in[0] ^ in[1], a, b))
        .hasMessageContaining("falls at [1, 0]");
    assertThatThrownBy(() -> builder.gate(in -> in[0], 7)).hasMessageContaining("added before it");
  }
}
