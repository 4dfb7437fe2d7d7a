package dev.womsim.registers.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A state of one process: all the answers that it has had, and so what it does next. */
final class Node {
  enum Action {
    READ,
    SET,
    ROLL,
    /** A read of a rewritable register. */
    LOAD,
    /** The first half of a write of a register that is not atomic. */
    BEGIN_STORE,
    STORE,
    /** Possible only while a register has another value than this. */
    AWAIT,
    /** Possible only while a register is 0, which it makes 1. */
    ACQUIRE,
    /** The operation returns; the argument is its result. */
    RETURN,
    /** The write runs out of cells. */
    FAIL,
    /** The algorithm throws anything else. */
    THROW,
    DONE
  }

  /** So many steps that only repeat a few and learn nothing new are taken never to end. */
  static final int PATIENCE = 5_000;

  private static final int LONGEST_CIRCLE = PATIENCE / 20;

  final int id;
  final @Nullable Node parent;

  /** The answer to the parent's action that leads here. */
  final int answer;

  final Action action;

  /** The cell or register, the sides of the die, or the result. */
  final long argument;

  /** The number of the value that is stored. */
  final int value;

  /** Which of its operations the process is in, and how many actions of it lie behind. */
  final int operation;

  final int steps;

  /** Whether the process seems to wait for another, as {@link #isGoingInCircles} judges. */
  final boolean waiting;

  @Nullable Throwable thrown;
  @Nullable Node firstChild;
  @Nullable Node nextSibling;

  Node(int id, @Nullable Node parent, int answer, Action action, long argument, int value) {
    this.value = value;
    this.id = id;
    this.parent = parent;
    this.answer = answer;
    this.action = action;
    this.argument = argument;
    boolean begins = parent == null || parent.endsOperation();
    this.operation = parent == null ? 0 : parent.operation + (begins ? 1 : 0);
    this.steps = parent == null || begins ? 0 : parent.steps + 1;
    this.waiting = steps > 0 && steps % PATIENCE == 0 && isGoingInCircles();
    if (parent != null) {
      nextSibling = parent.firstChild;
      parent.firstChild = this;
    }
  }

  private boolean isGoingInCircles() {
    Map<List<Object>, Integer> answers = new HashMap<>();
    Node node = this;
    for (int i = 0; i < PATIENCE; i++) {
      Node asked = Objects.requireNonNull(node.parent);
      Integer earlier = answers.put(List.of(asked.action, asked.argument), node.answer);
      if ((earlier != null && earlier != node.answer) || answers.size() > LONGEST_CIRCLE) {
        return false;
      }
      node = asked;
    }
    return true;
  }

  boolean canBlock() {
    return action == Action.AWAIT || action == Action.ACQUIRE;
  }

  boolean endsOperation() {
    return action == Action.RETURN || action == Action.FAIL;
  }

  @Nullable Node child(int wanted) {
    Node child = firstChild;
    while (child != null && child.answer != wanted) {
      child = child.nextSibling;
    }
    return child;
  }
}
