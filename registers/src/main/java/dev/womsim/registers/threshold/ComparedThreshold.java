package dev.womsim.registers.threshold;

import dev.womsim.registers.circuit.Counter;
import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.TooFewCellsException;
import dev.womsim.registers.object.Algorithm;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.Renewable;
import java.util.function.LongFunction;

/** The threshold object in the layout of format 1, where a read fetches the sum and compares it. */
public final class ComparedThreshold implements Renewable {
  private final LongFunction<Counter> counters;
  private final long threshold;
  private final long cells;
  private final Renewable compared;

  /** Takes what lays out a counter in a number of cells. */
  public ComparedThreshold(LongFunction<Counter> counters, long threshold, long cells) {
    this.counters = counters;
    this.threshold = threshold;
    this.cells = cells;
    this.compared =
        counters.apply(cells).seenThrough(amount -> amount, sum -> sum >= threshold ? 1 : 0);
  }

  @Override
  public Handle join(int process, Memory memory) {
    return compared.join(process, memory);
  }

  @Override
  public Algorithm startingAt(long[] state) {
    return compared.startingAt(state);
  }

  @Override
  public boolean isSettled(Memory memory, long[] start) {
    return compared.isSettled(memory, start);
  }

  @Override
  public long cellsTaken(Memory memory) {
    return compared.cellsTaken(memory);
  }

  /** Gives the object a flag, unless its counter needs every cell. */
  @Override
  public Renewable revised() {
    try {
      return new FlaggedThreshold(counters.apply(cells - 1), threshold, cells - 1);
    } catch (TooFewCellsException e) {
      return this;
    }
  }
}
