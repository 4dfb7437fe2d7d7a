package dev.womsim.registers.tabular;

import dev.womsim.registers.memory.Memory;

/** A process's copy of a row that is in use: its increment, and how far its count has come. */
final class Row {
  final long increment;

  private final long end;
  private long next;

  /** Takes the row whose count lies in {@code length} cells from {@code first}, with none known. */
  Row(long increment, long first, int length) {
    this.increment = increment;
    this.next = first;
    this.end = first + length;
  }

  boolean isFull() {
    return next == end;
  }

  /** Counts up by one, which is the moment at which a write takes effect. */
  void countUp(Memory memory) {
    memory.set(next++);
  }

  /** Reads on to the first clear cell, and returns how many set ones were new. */
  int catchUp(Memory memory) {
    long before = next;
    while (next < end && memory.read(next)) {
      next++;
    }
    return (int) (next - before);
  }
}
