package dev.womsim.registers.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Checks {@link Consistency#REGULAR}. A write is visible until a later one has ended. */
final class Regularity {
  private Regularity() {}

  static <S> Optional<String> violation(List<Operation> history, Specification<S> specification) {
    long initial = specification.read().applyAsLong(specification.initial());
    List<Operation> visible =
        new ArrayList<>(List.of(new Operation(-1, false, initial, Long.MIN_VALUE, Long.MIN_VALUE)));
    Map<Operation, Set<Long>> allowed = new HashMap<>();
    for (Event event : Event.of(history)) {
      Operation operation = event.operation();
      if (!operation.isRead() && event.isCall()) {
        visible.add(operation);
        allowed.values().forEach(values -> values.add(operation.value()));
      } else if (!operation.isRead()) {
        visible.removeIf(write -> write.precedes(operation));
      } else if (event.isCall()) {
        allowed.put(
            operation,
            visible.stream().map(Operation::value).collect(Collectors.toCollection(HashSet::new)));
      } else if (!Objects.requireNonNull(allowed.remove(operation)).contains(operation.value())) {
        return Optional.of(
            operation.describe()
                + " matches neither a write that it overlaps nor a last one before");
      }
    }
    return Optional.empty();
  }
}
