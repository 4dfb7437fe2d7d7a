package dev.womsim.registers.check;

import dev.womsim.registers.check.Node.Action;
import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.OutOfCellsException;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.rewritable.Bank;
import dev.womsim.registers.rewritable.Strength;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

  private final Subject subject;
  private final Shared shared;
  private final int process;
  private final int processes;
  private final List<Long> operations;

  private int size;
  private @Nullable Node root;

  ProcessTree(Subject subject, Shared shared, int process, Script script) {
    this.subject = subject;
    this.shared = shared;
    this.process = process;
    this.processes = script.processes().size();
    this.operations = script.processes().get(process);
  }

  Node root() {
    if (root == null) {
      new Run(List.of(), 0).go();
    }
    return Objects.requireNonNull(root);
  }

  /** Returns the state after a node's action has had an answer. */
  Node next(Node node, int answer) {
    if (node.child(answer) == null) {
      List<Node> path = new ArrayList<>();
      for (Node step = node; step != null; step = step.parent) {
        path.add(step);
      }
      Collections.reverse(path);
      new Run(path, answer).go();
    }
    return Objects.requireNonNull(node.child(answer));
  }

  int size() {
    return size;
  }

  private final class Run implements Memory, Bank, Waiting {
    private final List<Node> known;
    private final int lastAnswer;

    /** What this run has itself put into cells or registers, past the known answers. */
    private final Map<Long, Integer> written = new HashMap<>();

    private boolean joining = true;
    private boolean diverged;
    private int position;
    private @Nullable Node at;
    private int answer;

    Run(List<Node> known, int lastAnswer) {
      this.known = known;
      this.lastAnswer = lastAnswer;
    }

    void go() {
      Handle handle = subject.joiner().join(new Subject.Seat(process, processes, this, this, this));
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
      } catch (RuntimeException | AssertionError e) {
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
      return subject.cells();
    }

    @Override
    public boolean read(long cell) {
      Objects.checkIndex(cell, cells());
      return !joining && act(Action.READ, cell) == 1;
    }

    @Override
    public void set(long cell) {
      act(Action.SET, Objects.checkIndex(cell, cells()));
    }

    @Override
    public int roll(int sides) {
      Objects.checkIndex(0, sides);
      return act(Action.ROLL, sides);
    }

    @Override
    public BigInteger readWide(int register) {
      return shared.valueOf(
          act(Action.LOAD, Objects.checkIndex(register, subject.layout().size())));
    }

    @Override
    public void writeWide(int register, BigInteger value) {
      subject.layout().requireWritable(register, process, value);
      if (subject.layout().kindOf(register).strength() != Strength.ATOMIC) {
        act(Action.BEGIN_STORE, register, shared.numberOf(value));
      }
      act(Action.STORE, register, shared.numberOf(value));
    }

    @Override
    public void awaitChange(int register, long seen) {
      act(Action.AWAIT, register, shared.numberOf(BigInteger.valueOf(seen)));
    }

    @Override
    public void acquire(int register) {
      act(Action.ACQUIRE, register, shared.numberOf(BigInteger.ONE));
    }

    private int act(Action action, long argument) {
      return act(action, argument, 1);
    }

    private int act(Action action, long argument, int value) {
      if (joining) {
        throw new IllegalArgumentException(
            "p" + process + " must at most read cells while it joins");
      }
      if (position < known.size()) {
        Node expected = known.get(position++);
        diverged |=
            expected.action != action || expected.argument != argument || expected.value != value;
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
      at = new Node(size++, at, answer, action, argument, value);
      root = Objects.requireNonNullElse(root, at);
      if (action == Action.SET || action == Action.STORE) {
        written.put(argument, value);
      }
      boolean asks = action == Action.READ || action == Action.LOAD;
      answer = asks ? written.getOrDefault(argument, shared.answer(action, argument, 0)) : 0;
      return answer;
    }
  }
}
