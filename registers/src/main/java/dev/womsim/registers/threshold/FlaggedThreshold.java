package dev.womsim.registers.threshold;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.object.Algorithm;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.Renewable;

/**
 * A counter that tells only whether its sum has reached a threshold (Aspnes, Attiya and
 * Censor-Hillel, section 5.2). The answer is a flag in the last cell, which any write sets that
 * finds the sum there, so a read takes one step. Linearizable and wait-free.
 */
final class FlaggedThreshold implements Renewable {
  private final Renewable sum;
  private final long threshold;
  private final long flag;

  FlaggedThreshold(Renewable sum, long threshold, long flag) {
    this.sum = sum;
    this.threshold = threshold;
    this.flag = flag;
  }

  @Override
  public Handle join(int process, Memory memory) {
    return startingAt(new long[1]).join(process, memory);
  }

  @Override
  public Algorithm startingAt(long[] state) {
    return (process, memory) -> {
      Handle counter = sum.startingAt(state).join(process, memory);
      return new Handle() {
        @Override
        public long read() {
          return memory.read(flag) || state[0] >= threshold ? 1 : 0;
        }

        @Override
        public void write(long amount) {
          counter.write(amount);
          if (counter.read() >= threshold) {
            memory.set(flag);
          }
        }

        @Override
        public long[] state() {
          return counter.state();
        }
      };
    };
  }

  @Override
  public boolean isSettled(Memory memory, long[] start) {
    Handle handle = startingAt(start).join(0, memory);
    return sum.isSettled(memory, start) && (handle.read() == 1 || handle.state()[0] < threshold);
  }

  @Override
  public long cellsTaken(Memory memory) {
    return sum.cellsTaken(memory) + 1;
  }
}
