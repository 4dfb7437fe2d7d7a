package dev.womsim.registers.memory;

import java.util.Arrays;
import java.util.Objects;

/** A part of a memory, which keeps a component of an algorithm out of its neighbours' cells. */
record Slice(Memory whole, long first, long cells) implements Memory {
  @Override
  public boolean read(long cell) {
    return whole.read(first + Objects.checkIndex(cell, cells));
  }

  @Override
  public void set(long cell) {
    whole.set(first + Objects.checkIndex(cell, cells));
  }

  @Override
  public int roll(int sides) {
    return whole.roll(sides);
  }

  @Override
  public Memory slice(long start, long length) {
    return new Slice(whole, first + Objects.checkFromIndexSize(start, length, cells), length);
  }

  @Override
  public void setAll(long... some) {
    long[] moved = new long[some.length];
    Arrays.setAll(moved, i -> first + Objects.checkIndex(some[i], cells));
    whole.setAll(moved);
  }
}
