package dev.womsim.registers.ring;

import dev.womsim.registers.memory.Memory;

/** One bit in three cells, of which the majority decides. */
public record Flag(Memory memory, long first) {
  public static final int CELLS = 3;

  public void set() {
    memory.setAll(first, first + 1, first + 2);
  }

  public boolean isSet() {
    return Long.bitCount(memory.readField(first, CELLS)) > CELLS / 2;
  }

  /** Tells whether the cells disagree, after a flip or a torn program. */
  public boolean isSplit() {
    return Long.bitCount(memory.readField(first, CELLS)) % CELLS != 0;
  }
}
