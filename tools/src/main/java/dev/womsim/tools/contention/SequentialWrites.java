package dev.womsim.tools.contention;

import dev.womsim.registers.check.Specification;
import java.util.List;
import java.util.OptionalLong;

/** A run's writes applied to the object's specification, with the writers taking turns. */
final class SequentialWrites<S> {
  private final List<Values> values;
  private final Specification<S> specification;
  private S state;
  private int writer;

  private SequentialWrites(List<Values> values, Specification<S> specification) {
    this.values = values;
    this.specification = specification;
    this.state = specification.initial();
  }

  static SequentialWrites<?> of(Plan plan) {
    return new SequentialWrites<>(
        Values.of(plan), plan.design().type().specification(plan.dimensions()));
  }

  /** Makes the next write. Returns what a read then gives, or nothing if the state is as it was. */
  OptionalLong next() {
    S before = state;
    state = specification.write().apply(before, writer, values.get(writer).next());
    writer = (writer + 1) % values.size();
    return state.equals(before)
        ? OptionalLong.empty()
        : OptionalLong.of(specification.read().applyAsLong(state));
  }
}
