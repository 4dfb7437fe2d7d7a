package dev.womsim.registers.check;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Checks {@link Consistency#AGREEMENT}. */
final class Agreement {
  private Agreement() {}

  static Optional<String> violation(List<Operation> history) {
    Set<Long> proposed = new HashSet<>();
    Set<Operation> mustDecide = new HashSet<>();
    int proposing = 0;
    long decided = 0;
    for (Event event : Event.of(history)) {
      Operation operation = event.operation();
      if (!operation.isRead()) {
        proposed.add(operation.value());
        proposing += event.isCall() ? 1 : -1;
        mustDecide.clear();
      } else if (event.isCall()) {
        if (proposing == 0 && !proposed.isEmpty()) {
          mustDecide.add(operation);
        }
      } else if (mustDecide.remove(operation) && operation.value() == 0) {
        return Optional.of(operation.describe() + " is undecided, though all proposals have ended");
      } else if (operation.value() != 0) {
        if (!proposed.contains(operation.value())
            || (decided != 0 && decided != operation.value())) {
          return Optional.of(
              operation.describe()
                  + (decided == 0 ? " was not proposed" : " disagrees with " + decided));
        }
        decided = operation.value();
      }
    }
    return Optional.empty();
  }
}
