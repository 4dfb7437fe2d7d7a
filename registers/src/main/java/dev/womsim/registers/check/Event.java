package dev.womsim.registers.check;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The call or the return of an operation. */
record Event(Operation operation, boolean isCall) {
  /** Returns the events of a history in their order. */
  static List<Event> of(List<Operation> history) {
    return history.stream()
        .flatMap(operation -> Stream.of(new Event(operation, true), new Event(operation, false)))
        .filter(event -> event.time() != Operation.PENDING)
        .sorted(Comparator.comparingLong(Event::time).thenComparing(event -> !event.isCall))
        .toList();
  }

  private long time() {
    return isCall ? operation.call() : operation.returned();
  }
}
