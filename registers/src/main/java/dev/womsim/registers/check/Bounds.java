package dev.womsim.registers.check;

import java.util.List;
import java.util.Optional;

/**
 * Checks {@link Consistency#MONOTONE} (Definition 4.1 of Aspnes, Attiya and Censor-Hillel) and its
 * weakening, {@link Consistency#PROBABILISTIC}. The order of writes must not matter to the object.
 */
final class Bounds {
  private Bounds() {}

  static <S> Optional<String> violation(
      List<Operation> history, Specification<S> specification, boolean strict) {
    S begun = specification.initial();
    S ended = specification.initial();
    long largestRead = Long.MIN_VALUE;
    int writing = 0;
    boolean overlapped = false;
    for (Event event : Event.of(history)) {
      Operation operation = event.operation();
      if (!operation.isRead() && event.isCall()) {
        begun = specification.after(begun, operation);
        overlapped = writing++ > 0;
      } else if (!operation.isRead()) {
        writing--;
        ended = strict || !overlapped ? specification.after(ended, operation) : ended;
      } else if (event.isCall()) {
        long least = Math.max(largestRead, specification.read().applyAsLong(ended));
        if (operation.value() < least) {
          return Optional.of(
              operation.describe() + " is below " + least + ", which was reached before it began");
        }
      } else {
        long most = specification.read().applyAsLong(begun);
        if (operation.value() > most) {
          return Optional.of(
              operation.describe() + " is above " + most + ", the value of all writes begun");
        }
        largestRead = strict ? Math.max(largestRead, operation.value()) : largestRead;
      }
    }
    return Optional.empty();
  }
}
