package dev.womsim.registers.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tries every schedule, depth first, or every one with at most so many preemptions: switches away
 * from a process in the middle of an operation. A state that was seen before is not entered again.
 */
final class SystematicSearch {
  static final int UNBOUNDED = Integer.MAX_VALUE;

  private static final class State {
    private final long[] fingerprint;
    private final int running;

    State(long[] fingerprint, int running) {
      this.fingerprint = fingerprint;
      this.running = running;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof State state
          && running == state.running
          && Arrays.equals(fingerprint, state.fingerprint);
    }

    @Override
    public int hashCode() {
      long hash = running;
      for (long word : fingerprint) {
        hash = (hash ^ word ^ hash >>> 29) * 0x9E37_79B9_7F4A_7C15L;
      }
      return Long.hashCode(hash);
    }
  }

  /** A state on the current path, and the moves from it that are still to be tried. */
  private record Branch(Iterator<Move> moves, int running, int preemptionsLeft) {}

  private static final int NOBODY = -1;

  private final Execution execution;
  private final Judge judge;
  private final int bound;

  /** The most preemptions that were left at a visit to each state. */
  private final Map<State, Integer> seen = new HashMap<>();

  private boolean whole = true;

  SystematicSearch(Execution execution, Judge judge, int bound) {
    this.execution = execution;
    this.judge = judge;
    this.bound = bound;
  }

  /** Tells whether the search left out no schedule, for its bound or for any other reason. */
  boolean wasExhaustive() {
    return whole;
  }

  /**
   * Searches up to a number of states, and tells whether it came to its end without a violation.
   */
  boolean run(long mostStates) {
    Deque<Branch> path = new ArrayDeque<>();
    path.push(new Branch(movesAfter(NOBODY, bound).iterator(), NOBODY, bound));
    while (!path.isEmpty()) {
      Branch branch = path.getFirst();
      if (!branch.moves.hasNext()) {
        path.pop();
        if (!path.isEmpty()) {
          execution.undo();
        }
        continue;
      }
      Move move = branch.moves.next();
      if (!judge.accepts(execution, move)
          || Math.max(seen.size(), execution.statesOfProcesses() / 8) >= mostStates) {
        whole = false;
        return false;
      }
      boolean preempts =
          bound != UNBOUNDED && branch.running != NOBODY && branch.running != move.process();
      int left = branch.preemptionsLeft - (preempts ? 1 : 0);
      int running =
          execution.next(move.process()).steps > 0 && judge.canMove(execution, move.process())
              ? move.process()
              : NOBODY;
      List<Move> moves = isNew(running, left) ? movesAfter(running, left) : List.of();
      if (moves.isEmpty()) {
        judge.schedules++;
      }
      path.push(new Branch(moves.iterator(), running, left));
    }
    return true;
  }

  private boolean isNew(int running, int left) {
    State state = new State(execution.fingerprint(), bound == UNBOUNDED ? NOBODY : running);
    if (seen.getOrDefault(state, -1) >= left) {
      return false;
    }
    seen.put(state, left);
    judge.states++;
    return true;
  }

  private List<Move> movesAfter(int running, int preemptionsLeft) {
    if (running != NOBODY && execution.isNextStepInvisible(running)) {
      return List.of(new Move(running, 0));
    }
    List<Move> moves = new ArrayList<>();
    for (int i = 0; i < execution.processes(); i++) {
      int process = (Math.max(0, running) + i) % execution.processes();
      boolean allowed =
          judge.canMove(execution, process)
              && (running == NOBODY || process == running || preemptionsLeft > 0);
      whole &= allowed || execution.choices(process) == 0;
      for (int choice = 0; allowed && choice < execution.choices(process); choice++) {
        moves.add(new Move(process, choice));
      }
    }
    return moves;
  }
}
