package dev.womsim.registers.check;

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
    /** The operation returns; the argument is its result. */
    RETURN,
    /** The write runs out of cells. */
    FAIL,
    /** The algorithm throws anything else. */
    THROW,
    DONE
  }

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

  @Nullable RuntimeException thrown;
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
    if (parent != null) {
      nextSibling = parent.firstChild;
      parent.firstChild = this;
    }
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
