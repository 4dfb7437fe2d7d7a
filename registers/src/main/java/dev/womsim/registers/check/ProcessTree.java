package dev.womsim.registers.check;

import dev.womsim.registers.check.Node.Action;
import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.OutOfCellsException;
import dev.womsim.registers.object.Algorithm;
import dev.womsim.registers.object.Handle;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All the states of one process that have been met. A process is a function of the answers that it
 * has had, so a new state is found without threads: by running its code from the start on the known
 * answers, and stopping it soon after they end.
 */
final class ProcessTree {
  /** How far a run goes on past the known answers, guessing that nobody else moves. */
  private static final int LOOKAHEAD = 24;

  /** Unwinds the algorithm's code. An error, so that the algorithm does not catch it. */
  private static final class Stop extends Error {
    private static final long serialVersionUID = 1;

    Stop() {
      super(null, null, false, false);
    }
  }

  private final Algorithm algorithm;
  private final int process;
  private final List<Long> operations;
  private final long cells;
  private int size;
  private @Nullable Node root;

  ProcessTree(Algorithm algorithm, int process, List<Long> operations, long cells) {
    this.algorithm = algorithm;
    this.process = process;
    this.operations = operations;
    this.cells = cells;
  }

  Node root() {
    if (root == null) {
      new Run(List.of(), 0, new BitSet()).go();
    }
    return Objects.requireNonNull(root);
  }

  /** Returns the state after a node's action has had an answer. The memory guides the guessing. */
  Node next(Node node, int answer, BitSet memory) {
    if (node.child(answer) == null) {
      List<Node> path = new ArrayList<>();
      for (Node step = node; step != null; step = step.parent) {
        path.add(step);
      }
      Collections.reverse(path);
      new Run(path, answer, memory).go();
    }
    return Objects.requireNonNull(node.child(answer));
  }

  int size() {
    return size;
  }

  private final class Run implements Memory {
    private final List<Node> known;
    private final int lastAnswer;
    private final BitSet memory;
    private final Set<Long> setSince = new HashSet<>();
    private boolean joining = true;
    private boolean diverged;
    private int position;
    private @Nullable Node at;
    private int answer;

    Run(List<Node> known, int lastAnswer, BitSet memory) {
      this.known = known;
      this.lastAnswer = lastAnswer;
      this.memory = memory;
    }

    void go() {
      Handle handle = algorithm.join(process, this);
      joining = false;
      try {
        for (long operation : operations) {
          perform(handle, operation);
        }
        act(Action.DONE, 0);
      } catch (Stop stop) {
        // Far enough.
      }
      if (diverged) {
        throw new IllegalArgumentException(
            "p"
                + process
                + " acted differently on the same answers: an algorithm must keep all that"
                + " changes in its handles and its memory, and get chance from Memory.roll");
      }
    }

    private void perform(Handle handle, long operation) {
      long result = operation;
      try {
        if (operation == Script.READ) {
          result = handle.read();
        } else {
          handle.write(operation);
        }
      } catch (RuntimeException e) {
        if (e instanceof OutOfCellsException && operation != Script.READ) {
          act(Action.FAIL, operation);
          return;
        }
        act(Action.THROW, 0);
        Objects.requireNonNull(at).thrown = e;
        throw new Stop();
      }
      act(Action.RETURN, result);
    }

    @Override
    public long cells() {
      return cells;
    }

    @Override
    public boolean read(long cell) {
      Objects.checkIndex(cell, cells);
      return !joining && act(Action.READ, cell) == 1;
    }

    @Override
    public void set(long cell) {
      act(Action.SET, Objects.checkIndex(cell, cells));
    }

    @Override
    public int roll(int sides) {
      Objects.checkIndex(0, sides);
      return act(Action.ROLL, sides);
    }

    private int act(Action action, long argument) {
      if (joining) {
        throw new IllegalArgumentException("p" + process + " must only read while it joins");
      }
      if (position < known.size()) {
        Node expected = known.get(position++);
        diverged |= expected.action != action || expected.argument != argument;
        if (diverged) {
          throw new Stop();
        }
        at = expected;
        answer = position < known.size() ? known.get(position).answer : lastAnswer;
        return answer;
      }
      if (position++ > known.size() + LOOKAHEAD) {
        throw new Stop();
      }
      at = new Node(size++, at, answer, action, argument);
      root = Objects.requireNonNullElse(root, at);
      if (action == Action.SET) {
        setSince.add(argument);
      }
      answer =
          action == Action.READ && (memory.get((int) argument) || setSince.contains(argument))
              ? 1
              : 0;
      return answer;
    }
  }
}
