package dev.womsim.registers.covering;

import dev.womsim.registers.word.Widths;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;

/** The names of the writers, by process. They tell nothing of a writer's rank or of a register. */
public record Identifiers(List<Long> ids) {
  /** Refuses names that are not positive and distinct. */
  public Identifiers {
    ids = List.copyOf(ids);
    if (ids.isEmpty()
        || ids.stream().anyMatch(id -> id < 1)
        || Set.copyOf(ids).size() < ids.size()) {
      throw new IllegalArgumentException("identifiers must be positive and distinct: " + ids);
    }
  }

  /** Returns 16-bit names for up to 65,520 writers, in no useful order. */
  public static Identifiers scattered(int writers) {
    return new Identifiers(
        LongStream.rangeClosed(1, writers).map(i -> i * 40_503 % 65_521).boxed().toList());
  }

  int count() {
    return ids.size();
  }

  long of(int process) {
    return ids.get(process);
  }

  int bits() {
    return Widths.of(Collections.max(ids));
  }
}
