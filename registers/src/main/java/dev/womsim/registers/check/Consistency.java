package dev.womsim.registers.check;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What an algorithm claims of its histories. */
public enum Consistency {
  /** Each operation seems to take effect at one moment between its call and its return. */
  LINEARIZABLE,

  /**
   * For registers: a read returns the value of a write that it overlaps, or of a last one before.
   */
  REGULAR,

  /**
   * For objects that only grow: reads never go back, and each lies between the value of all writes
   * that ended before it and the value of all that began before it ended.
   */
  MONOTONE,

  /**
   * For objects that only grow, what holds whatever the dice: a read is never too large, and misses
   * no finished write unless that overlapped another write.
   */
  PROBABILISTIC,

  /**
   * For safe agreement, whose writes propose: all reads but those of 0 return the same proposed
   * value, and one returns 0 only before any proposal has ended, or during one.
   */
  AGREEMENT;

  /**
   * Returns how a history breaks this condition, if it does. Leave out writes that failed.
   *
   * @throws UndecidedException if so many writes overlap that their orders cannot all be tried
   */
  public <S> Optional<String> violationIn(List<Operation> history, Specification<S> specification) {
    List<Operation> operations =
        history.stream()
            .filter(operation -> !operation.isRead() || operation.returned() != Operation.PENDING)
            .sorted(Comparator.comparingLong(Operation::call))
            .toList();
    return switch (this) {
      case LINEARIZABLE -> new Linearization<>(operations, specification).violation();
      case REGULAR -> Regularity.violation(operations, specification);
      case MONOTONE -> Bounds.violation(operations, specification, true);
      case PROBABILISTIC -> Bounds.violation(operations, specification, false);
      case AGREEMENT -> Agreement.violation(operations);
    };
  }

  /** Returns the name in lower case. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
