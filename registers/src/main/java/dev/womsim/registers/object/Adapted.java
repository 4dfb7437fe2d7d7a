package dev.womsim.registers.object;

import dev.womsim.registers.memory.Memory;
import java.util.function.BiFunction;

/** An object whose handles are wrapped, and whose state and cells are those of the inner one. */
record Adapted(Renewable inner, BiFunction<Integer, Handle, Handle> wrapper) implements Renewable {
  @Override
  public Handle join(int process, Memory memory) {
    return wrapper.apply(process, inner.join(process, memory));
  }

  @Override
  public Algorithm startingAt(long[] state) {
    Algorithm started = inner.startingAt(state);
    return (process, memory) -> wrapper.apply(process, started.join(process, memory));
  }

  @Override
  public int stateWords() {
    return inner.stateWords();
  }

  @Override
  public boolean isSettled(Memory memory, long[] start) {
    return inner.isSettled(memory, start);
  }

  @Override
  public long cellsTaken(Memory memory) {
    return inner.cellsTaken(memory);
  }

  @Override
  public Renewable revised() {
    return new Adapted(inner.revised(), wrapper);
  }
}
