package dev.womsim.registers.check;

import dev.womsim.registers.check.Node.Action;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A script's processes and their memory, which can be moved forth and back a step at a time. An
 * operation is called with its first step and returns with its last, which orders operations as
 * tightly as any real run of the same steps could.
 */
final class Execution {
  /** A move that was made, with what is needed to take it back and to tell of it. */
  record Step(Move move, Node from, int answer, @Nullable Node end, Runnable undo, int context) {}

  private final Script script;
  private final List<ProcessTree> trees = new ArrayList<>();
  private final Node[] nodes;
  private final Shared shared;
  private final List<Step> steps = new ArrayList<>();

  /** For each process, a number for which operations had returned at each of its calls. */
  private final int[] contexts;

  private final Map<List<Integer>, Integer> contextNumbers = new HashMap<>();

  Execution(Subject subject, Script script) {
    this.shared = new Shared(subject.layout());
    this.script = script;
    for (int process = 0; process < script.processes().size(); process++) {
      trees.add(new ProcessTree(subject, shared, process, script));
    }
    this.nodes = trees.stream().map(ProcessTree::root).toArray(Node[]::new);
    this.contexts = new int[nodes.length];
  }

  int processes() {
    return nodes.length;
  }

  Script script() {
    return script;
  }

  List<Step> steps() {
    return steps;
  }

  Node next(int process) {
    return nodes[process];
  }

  /**
   * Returns the number of ways in which a process can move, which is 0 while it is blocked and once
   * it has ended.
   */
  int choices(int process) {
    Node node = nodes[process];
    return node.action == Action.DONE || node.action == Action.THROW ? 0 : shared.choices(node);
  }

  /** Tells whether some process is blocked, and none can move to free it. */
  boolean isDeadlocked() {
    boolean blocked = false;
    for (int process = 0; process < nodes.length; process++) {
      if (choices(process) > 0) {
        return false;
      }
      blocked |= nodes[process].canBlock();
    }
    return blocked;
  }

  /** A set cell never changes again, so no other process can tell when a step on one is taken. */
  boolean isNextStepInvisible(int process) {
    Node node = nodes[process];
    return node.steps > 0
        && (node.action == Action.READ || node.action == Action.SET)
        && shared.isSet(node.argument);
  }

  Step make(Move move) {
    int process = move.process();
    Node from = nodes[process];
    int context = contexts[process];
    if (from.steps == 0) {
      List<Integer> returned = new ArrayList<>(List.of(context));
      Arrays.stream(nodes).forEach(node -> returned.add(node.operation));
      contexts[process] =
          contextNumbers.computeIfAbsent(returned, key -> contextNumbers.size() + 1);
    }
    int answer = shared.answer(from.action, from.argument, move.choice());
    Runnable undo = shared.apply(from);
    ProcessTree tree = trees.get(process);
    Node reached = from.endsOperation() ? from : tree.next(from, answer);
    nodes[process] = reached.endsOperation() ? tree.next(reached, 0) : reached;
    Step step =
        new Step(move, from, answer, reached.endsOperation() ? reached : null, undo, context);
    steps.add(step);
    return step;
  }

  void undo() {
    Step step = steps.remove(steps.size() - 1);
    nodes[step.move.process()] = step.from;
    contexts[step.move.process()] = step.context;
    step.undo.run();
  }

  /**
   * Returns what decides all futures and their verdicts: the state of each process, the order of
   * operations so far, and the memory.
   */
  long[] fingerprint() {
    long[] fingerprint = new long[nodes.length];
    Arrays.setAll(
        fingerprint, process -> (long) nodes[process].id << Integer.SIZE | contexts[process]);
    return shared.extend(fingerprint);
  }

  BigInteger valueOf(int number) {
    return shared.valueOf(number);
  }

  long statesOfProcesses() {
    return trees.stream().mapToLong(ProcessTree::size).sum();
  }

  /** Returns the history so far, as if every process that is in an operation had crashed. */
  List<Operation> history() {
    List<Operation> history = new ArrayList<>();
    long[] calls = new long[nodes.length];
    for (int time = 0; time < steps.size(); time++) {
      Step step = steps.get(time);
      int process = step.move.process();
      if (step.from.steps == 0) {
        calls[process] = 2L * time;
      }
      if (step.end != null && step.end.action == Action.RETURN) {
        boolean isRead = operationAt(process, step.from) == Script.READ;
        history.add(
            new Operation(process, isRead, step.end.argument, calls[process], 2L * time + 1));
      }
    }
    for (int process = 0; process < nodes.length; process++) {
      if (nodes[process].steps > 0) {
        long value = operationAt(process, nodes[process]);
        history.add(
            new Operation(process, value == Script.READ, value, calls[process], Operation.PENDING));
      }
    }
    return history;
  }

  long operationAt(int process, Node node) {
    return script.processes().get(process).get(node.operation);
  }
}
