package dev.womsim.registers.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Searches for an order of a history's operations that keeps their order in time and meets the
 * specification. A point of the search is how far each process has come, and the state; none is
 * visited twice, so a long history of few processes takes about linear time.
 */
final class Linearization<S> {
  private record Point<S>(List<Integer> done, S state) {}

  /** Points × lanes that may be spent on dead ends, which bounds both time and memory. */
  private static final long SPARE_WORK = 16_000_000;

  private final Specification<S> specification;

  /** The operations of each process. One that never returned has a lane of its own. */
  private final List<List<Operation>> lanes = new ArrayList<>();

  Linearization(List<Operation> byCall, Specification<S> specification) {
    this.specification = specification;
    Map<Integer, List<Operation>> byProcess = new TreeMap<>();
    for (Operation operation : byCall) {
      if (operation.returned() == Operation.PENDING) {
        lanes.add(List.of(operation));
      } else {
        byProcess.computeIfAbsent(operation.process(), process -> new ArrayList<>()).add(operation);
      }
    }
    lanes.addAll(byProcess.values());
  }

  Optional<String> violation() {
    Set<Point<S>> seen = new HashSet<>();
    Deque<Point<S>> open = new ArrayDeque<>();
    open.push(new Point<>(Collections.nCopies(lanes.size(), 0), specification.initial()));
    Operation furthest = null;
    long budget =
        10L * lanes.stream().mapToInt(List::size).sum() + SPARE_WORK / Math.max(8, lanes.size());
    while (!open.isEmpty()) {
      if (seen.size() > budget) {
        throw new UndecidedException();
      }
      Point<S> point = open.pop();
      Operation due = firstToReturn(point);
      if (due == null) {
        return Optional.empty();
      }
      if (furthest == null || due.returned() > furthest.returned()) {
        furthest = due;
      }
      successors(point, due).stream().filter(seen::add).forEach(open::push);
    }
    return Optional.of(
        "no order of the operations explains " + Objects.requireNonNull(furthest).describe());
  }

  private List<Point<S>> successors(Point<S> point, Operation due) {
    List<Point<S>> successors = new ArrayList<>();
    for (int lane = 0; lane < lanes.size(); lane++) {
      Operation next = head(point, lane);
      if (next == null || due.precedes(next)) {
        continue;
      }
      if (!next.isRead()) {
        // The last one is tried first, and the write that is due is the likeliest.
        Point<S> after = advance(point, lane, specification.after(point.state, next));
        successors.add(next.equals(due) ? successors.size() : 0, after);
      } else if (specification.read().applyAsLong(point.state) == next.value()) {
        // A read that fits changes nothing, so there is no gain in putting it off.
        return List.of(advance(point, lane, point.state));
      }
    }
    return successors;
  }

  private @Nullable Operation firstToReturn(Point<S> point) {
    Operation first = null;
    for (int lane = 0; lane < lanes.size(); lane++) {
      Operation next = head(point, lane);
      if (next != null
          && next.returned() < (first == null ? Operation.PENDING : first.returned())) {
        first = next;
      }
    }
    return first;
  }

  private @Nullable Operation head(Point<S> point, int lane) {
    int done = point.done.get(lane);
    return done < lanes.get(lane).size() ? lanes.get(lane).get(done) : null;
  }

  private Point<S> advance(Point<S> point, int lane, S state) {
    List<Integer> done = new ArrayList<>(point.done);
    done.set(lane, done.get(lane) + 1);
    return new Point<>(done, state);
  }
}
