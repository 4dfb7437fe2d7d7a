package dev.womsim.registers.circuit;

import dev.womsim.registers.max.SwitchTree;
import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.TooFewCellsException;
import dev.womsim.registers.object.Algorithm;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.Renewable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * A monotone circuit as a concurrent object (Aspnes, Attiya and Censor-Hillel, Algorithm 3). Each
 * input and gate is a balanced max register. A write raises an input and recomputes the gates that
 * depend on it; a read looks at one node. Wait-free and monotone consistent, and linearizable if
 * the node that is read has two values.
 *
 * <pre>{@code
 * Circuit.Builder builder = Circuit.builder();
 * int a = builder.input(15);
 * int b = builder.input(15);
 * builder.gate(in -> Math.min(in[0], in[1]), a, b);
 * Circuit circuit = builder.build();
 * }</pre>
 *
 * <p>As an {@link Algorithm}, writer i writes the i-th input, and all read the last node. {@link
 * #access} lets any process write any input and read any node.
 */
public final class Circuit implements Renewable {
  /** An input has no sources. */
  private record Node(
      ToLongFunction<long[]> function, List<Integer> sources, SwitchTree tree, long firstCell) {}

  private final List<Node> nodes;
  private final List<Integer> inputs;

  /** For each input, the gates that depend on it, in an order in which each follows its sources. */
  private final Map<Integer, List<Integer>> dependents = new HashMap<>();

  private Circuit(List<Node> nodes) {
    this.nodes = List.copyOf(nodes);
    this.inputs =
        IntStream.range(0, nodes.size())
            .filter(node -> nodes.get(node).sources.isEmpty())
            .boxed()
            .toList();
    for (int input : inputs) {
      Set<Integer> reached = new LinkedHashSet<>(List.of(input));
      for (int node = input + 1; node < nodes.size(); node++) {
        if (nodes.get(node).sources.stream().anyMatch(reached::contains)) {
          reached.add(node);
        }
      }
      dependents.put(input, reached.stream().skip(1).toList());
    }
  }

  /** Begins a circuit. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the cells that the circuit needs. */
  public long cells() {
    return endOf(nodes);
  }

  /** Returns a process's access to all inputs and nodes. It keeps no state, so joining is free. */
  public Access access(Memory memory) {
    return new Access(memory, evaluateAll(new long[inputs.size()]));
  }

  @Override
  public Handle join(int process, Memory memory) {
    return startingAt(new long[inputs.size()]).join(process, memory);
  }

  @Override
  public Algorithm startingAt(long[] state) {
    long[] floors = evaluateAll(state);
    return (process, memory) -> {
      Access access = new Access(memory, floors);
      return new Handle() {
        @Override
        public long read() {
          return access.readOutput(nodes.size() - 1);
        }

        @Override
        public void write(long value) {
          access.writeInput(inputs.get(process), value);
        }

        @Override
        public long[] state() {
          return inputs.stream().mapToLong(access::readOutput).toArray();
        }
      };
    };
  }

  @Override
  public int stateWords() {
    return inputs.size();
  }

  @Override
  public boolean isSettled(Memory memory, long[] start) {
    Access access = new Access(memory, evaluateAll(start));
    return IntStream.range(0, nodes.size())
        .allMatch(
            index -> {
              Node node = nodes.get(index);
              return node.tree.isSettled(access.cellsOf(index), start)
                  && (node.sources.isEmpty()
                      || access.readOutput(index) >= apply(node, access::readOutput));
            });
  }

  boolean hasSwitchAboveInput(int input, long reach, Memory memory) {
    Node node = nodes.get(inputs.get(input));
    return node.tree.hasSwitchAboveValue(memory.from(node.firstCell), reach);
  }

  @Override
  public long cellsTaken(Memory memory) {
    return cells();
  }

  private long[] evaluateAll(long[] inputValues) {
    long[] values = new long[nodes.size()];
    for (int node = 0, input = 0; node < values.length; node++) {
      Node gate = nodes.get(node);
      values[node] =
          gate.sources.isEmpty() ? inputValues[input++] : apply(gate, source -> values[source]);
    }
    return values;
  }

  private static long apply(Node gate, ToLongFunction<Integer> valueOf) {
    long value = gate.function.applyAsLong(gate.sources.stream().mapToLong(valueOf).toArray());
    if (value < 0 || value > gate.tree.cells()) {
      throw new IllegalStateException(
          "a gate gave " + value + ", outside its range: it is not monotone");
    }
    return value;
  }

  private static long endOf(List<Node> nodes) {
    return nodes.stream().mapToLong(node -> node.tree.cells()).reduce(0, Math::addExact);
  }

  /** The operations of the paper, on nodes as the builder numbered them. */
  public final class Access {
    private final Memory memory;

    /** The value of each node when its cells are clear. */
    private final long[] floors;

    private Access(Memory memory, long[] floors) {
      TooFewCellsException.require((double) cells(), memory.cells());
      this.memory = memory;
      this.floors = floors;
    }

    /** Raises an input to a value, unless it is higher already. */
    public void writeInput(int input, long value) {
      List<Integer> gates = dependents.get(input);
      if (gates == null || value < 0 || value > nodes.get(input).tree.cells()) {
        throw new IllegalArgumentException("node " + input + " is no input that takes " + value);
      }
      writeMax(input, value);
      for (int gate : gates) {
        writeMax(gate, apply(nodes.get(gate), this::readOutput));
      }
    }

    /** Returns the value of an input or a gate. */
    public long readOutput(int node) {
      return Math.max(floors[node], nodes.get(node).tree.readMax(cellsOf(node)));
    }

    private void writeMax(int node, long value) {
      nodes.get(node).tree.writeMax(cellsOf(node), value);
    }

    private Memory cellsOf(int node) {
      return memory.from(nodes.get(node).firstCell);
    }
  }

  /** Adds nodes, each after its sources, and numbers them from 0. */
  public static final class Builder {
    private static final int MOST_POINTS_TO_CHECK = 1 << 12;
    private static final long MAX_VALUE = 1L << 40;

    private final List<Node> nodes = new ArrayList<>();

    private Builder() {}

    /** Adds an input with the values 0 to {@code largest}. */
    public int input(long largest) {
      return add(in -> 0, List.of(), largest);
    }

    /**
     * Adds a gate. Its function must not be negative, nor fall when an argument rises. That is
     * checked in full if the sources have at most 4,096 combinations of values.
     */
    public int gate(ToLongFunction<long[]> function, int... sources) {
      if (sources.length == 0
          || Arrays.stream(sources).anyMatch(node -> node < 0 || node >= nodes.size())) {
        throw new IllegalArgumentException("a gate needs sources, all of them added before it");
      }
      long[] largest =
          Arrays.stream(sources).mapToLong(node -> nodes.get(node).tree.cells()).toArray();
      requireMonotone(function, largest);
      return add(function, Arrays.stream(sources).boxed().toList(), function.applyAsLong(largest));
    }

    /** Returns the circuit so far. */
    public Circuit build() {
      if (nodes.isEmpty()) {
        throw new IllegalArgumentException("a circuit needs an input");
      }
      return new Circuit(nodes);
    }

    private int add(ToLongFunction<long[]> function, List<Integer> sources, long largest) {
      if (largest < 0 || largest > MAX_VALUE) {
        throw new IllegalArgumentException(
            "a node takes a cell a value, and cannot go up to " + largest);
      }
      nodes.add(new Node(function, sources, SwitchTree.balanced(largest + 1), endOf(nodes)));
      return nodes.size() - 1;
    }

    private static void requireMonotone(ToLongFunction<long[]> function, long[] largest) {
      double points =
          Arrays.stream(largest).asDoubleStream().reduce(1, (product, top) -> product * (top + 1));
      for (int point = 0; point < points && points <= MOST_POINTS_TO_CHECK; point++) {
        long[] arguments = new long[largest.length];
        long digits = point;
        for (int i = 0; i < arguments.length; digits /= largest[i++] + 1) {
          arguments[i] = digits % (largest[i] + 1);
        }
        long value = function.applyAsLong(arguments.clone());
        for (int i = 0; i < arguments.length; i++) {
          long[] raised = arguments.clone();
          raised[i] = Math.min(largest[i], raised[i] + 1);
          if (value < 0 || function.applyAsLong(raised) < value) {
            throw new IllegalArgumentException(
                "the gate is negative or falls at " + Arrays.toString(arguments));
          }
        }
      }
    }
  }
}
