package dev.womsim.registers.check;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Holds an execution against the algorithm's claims, step by step, and keeps the tally. */
final class Judge {
  /** A longer operation is given up on, with no verdict. */
  private static final int STEP_LIMIT = 100_000;

  private final Specification<?> specification;
  private final Consistency consistency;
  private final boolean mayBlock;

  long schedules;
  long states;
  boolean ranOutOfCells;
  @Nullable Violation violation;

  Judge(Specification<?> specification, Consistency consistency, boolean mayBlock) {
    this.specification = specification;
    this.consistency = consistency;
    this.mayBlock = mayBlock;
  }

  /** Tells whether a process can move, and has not been given up on as waiting for another. */
  boolean canMove(Execution execution, int process) {
    return execution.choices(process) > 0
        && !execution.next(process).waiting
        && execution.next(process).steps < STEP_LIMIT;
  }

  /** Looks at the state before any step, and tells whether all is well. */
  boolean acceptsStart(Execution execution) {
    return IntStream.range(0, execution.processes())
        .allMatch(process -> acceptsNext(execution, process));
  }

  /** Makes a move, and tells whether all is still well. */
  boolean accepts(Execution execution, Move move) {
    Node end = execution.make(move).end();
    if (end != null) {
      ranOutOfCells |= end.action == Node.Action.FAIL;
      consistency
          .violationIn(execution.history(), specification)
          .ifPresent(cause -> reject(execution, "not " + consistency.label() + ": " + cause));
    }
    return violation == null && acceptsNext(execution, move.process());
  }

  private boolean acceptsNext(Execution execution, int process) {
    Node next = execution.next(process);
    if (next.thrown != null) {
      reject(execution, "p" + process + " throws " + next.thrown);
    } else if (next.waiting && !mayBlock) {
      reject(
          execution,
          "p"
              + process
              + " has gone in circles for "
              + Node.PATIENCE
              + " steps, so it seems to wait for another process");
    } else if (execution.isDeadlocked()) {
      reject(execution, "deadlock: each process that has not ended waits for another");
    }
    return violation == null;
  }

  private void reject(Execution execution, String cause) {
    List<Move> moves = execution.steps().stream().map(Execution.Step::move).toList();
    violation =
        new Violation(cause, execution.script(), Move.format(moves), Narration.of(execution));
    schedules++;
  }
}
