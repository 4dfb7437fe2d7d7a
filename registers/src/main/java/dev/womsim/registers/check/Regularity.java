package dev.womsim.registers.check;

import dev.womsim.registers.word.Widths;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Checks {@link Consistency#REGULAR}. A write is visible until a later one has ended. */
final class Regularity {
  private Regularity() {}

  static <S> Optional<String> violation(List<Operation> history, Specification<S> specification) {
    int bits = specification.componentBits();
    if (bits == 0) {
      return violation(
          history, specification.read().applyAsLong(specification.initial()), value -> value);
    }
    return IntStream.range(0, (Long.SIZE - 1) / bits)
        .mapToObj(
            writer ->
                violation(
                        history.stream()
                            .filter(
                                operation -> operation.isRead() || operation.process() == writer)
                            .toList(),
                        0,
                        value -> value >>> (writer * bits) & Widths.largest(bits))
                    .map(cause -> "in the field of p" + writer + ", " + cause))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static Optional<String> violation(
      List<Operation> history, long initial, LongUnaryOperator field) {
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
      } else if (!Objects.requireNonNull(allowed.remove(operation))
          .contains(field.applyAsLong(operation.value()))) {
        return Optional.of(
            operation.describe()
                + " matches neither a write that it overlaps nor a last one before");
      }
    }
    return Optional.empty();
  }
}
