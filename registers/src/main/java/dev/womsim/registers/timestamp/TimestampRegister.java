package dev.womsim.registers.timestamp;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.TooFewCellsException;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.Register;
import java.math.BigInteger;

/**
 * A single-writer register on a max register (Aspnes, Censor-Hillel and Yaakobi, section 3.2). The
 * t-th write stores its value in the t-th field and then raises the max register to t.
 * Linearizable, in O(log t + m) steps and m + 1 cells a write. It is only lock-free: the writer can
 * push a reader down the tree's spine for as long as it has cells.
 */
public final class TimestampRegister implements Register {
  private final Timeline timeline;

  /** Returns the register for so many cells. */
  public TimestampRegister(int bits, long cells) {
    TooFewCellsException.require(bits + 1, cells);
    this.timeline = new Timeline(bits, cells);
  }

  @Override
  public Handle join(int process, Memory memory) {
    long first = timeline.firstUntouched(memory, 0, 1);
    return new Handle() {
      private long next = first;

      @Override
      public long read() {
        return timeline.valueAt(memory, timeline.tree.readMax(memory)).longValueExact();
      }

      @Override
      public void write(long value) {
        timeline.publish(memory, next, BigInteger.valueOf(value));
        next++;
      }
    };
  }

  @Override
  public long cellsTaken(Memory memory) {
    return timeline.cellsTaken(memory);
  }
}
