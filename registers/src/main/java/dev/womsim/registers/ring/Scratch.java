package dev.womsim.registers.ring;

import dev.womsim.registers.memory.Memory;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongPredicate;

/** One thread's own cells, over others that it must not change. It takes room only as it is set. */
public final class Scratch implements Memory {
  private final long cells;
  private final LongPredicate below;
  private final Set<Long> set = new HashSet<>();

  private Scratch(long cells, LongPredicate below) {
    this.cells = cells;
    this.below = below;
  }

  public static Memory clear(long cells) {
    return new Scratch(cells, cell -> false);
  }

  public static Memory over(Memory memory) {
    return new Scratch(memory.cells(), memory::read);
  }

  @Override
  public long cells() {
    return cells;
  }

  @Override
  public boolean read(long cell) {
    return set.contains(Objects.checkIndex(cell, cells)) || below.test(cell);
  }

  @Override
  public void set(long cell) {
    set.add(Objects.checkIndex(cell, cells));
  }
}
