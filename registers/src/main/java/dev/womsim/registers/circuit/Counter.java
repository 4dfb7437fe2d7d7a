package dev.womsim.registers.circuit;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.OutOfCellsException;
import dev.womsim.registers.memory.TooFewCellsException;
import dev.womsim.registers.object.Algorithm;
import dev.womsim.registers.object.Carry;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.Renewable;
import java.util.stream.IntStream;

/**
 * A counter as a tree of adders with an input for each writer (Aspnes, Attiya and Censor-Hillel,
 * Algorithm 2 and section 5.1). A write adds its amount. Wait-free: for totals up to v, a read
 * takes ⌈log₂ v⌉ steps and a write O(log n log v).
 *
 * <p>It is linearizable if every amount is 1, and otherwise only monotone consistent. Each adder
 * has room for all that its writers can add, so a write that runs out of cells does so at its
 * input, before it has had any effect.
 *
 * <p>Each writer has a quota. {@code womsim register check generalized-counter --consistency
 * linearizable} shows a schedule that is not linearizable.
 */
public final class Counter implements Renewable {
  private final int writers;
  private final long largestAmount;
  private final long quota;
  private final Circuit circuit;

  /** Returns the counter for so many cells, which must have room for one amount of this size. */
  public Counter(int writers, long largestAmount, long cells) {
    this.writers = writers;
    this.largestAmount = largestAmount;
    long cellsPerUnit = adders(writers, 1).cells();
    TooFewCellsException.require((double) cellsPerUnit * largestAmount, cells);
    this.quota = cells / cellsPerUnit;
    this.circuit = adders(writers, quota);
  }

  @Override
  public Handle join(int process, Memory memory) {
    Handle tree = circuit.join(process, memory);
    long earlier = process < writers ? tree.state()[process] : 0;
    // A smaller total would bring a stopped one to light, and be lost under it.
    boolean spoilt =
        process < writers && circuit.hasSwitchAboveInput(process, largestAmount, memory);
    return new Handle() {
      private long mine = earlier;

      @Override
      public long read() {
        return tree.read();
      }

      @Override
      public void write(long amount) {
        if (amount > quota - mine || spoilt) {
          throw new OutOfCellsException(
              spoilt
                  ? "an interrupted write damaged an input"
                  : "this writer can add " + quota + " in all");
        }
        mine += amount;
        tree.write(mine);
      }
    };
  }

  @Override
  public Algorithm startingAt(long[] state) {
    return Carry.bySum(this, state[0]);
  }

  @Override
  public boolean isSettled(Memory memory, long[] start) {
    // The start is added on top, so the circuit itself always begins at zero.
    return circuit.isSettled(memory, new long[writers]);
  }

  @Override
  public long cellsTaken(Memory memory) {
    // A unit that a writer adds uses up a cell of its input and of each adder above it.
    long[] added = circuit.join(0, memory).state();
    return IntStream.range(0, writers)
        .mapToLong(writer -> added[writer] * nodesAbove(writer, 0, writers))
        .sum();
  }

  private static Circuit adders(int writers, long quota) {
    Circuit.Builder builder = Circuit.builder();
    sum(builder, writers, quota);
    return builder.build();
  }

  private static int sum(Circuit.Builder builder, int inputs, long quota) {
    if (inputs == 1) {
      return builder.input(quota);
    }
    int left = sum(builder, inputs / 2, quota);
    int right = sum(builder, inputs - inputs / 2, quota);
    return builder.gate(in -> in[0] + in[1], left, right);
  }

  private static int nodesAbove(int writer, int from, int to) {
    int split = from + (to - from) / 2;
    if (to - from == 1) {
      return 1;
    }
    return 1 + (writer < split ? nodesAbove(writer, from, split) : nodesAbove(writer, split, to));
  }
}
