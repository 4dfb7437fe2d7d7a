package dev.womsim.registers.simple;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.OutOfCellsException;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.Register;

/**
 * An m-bit register for one write, in m + 1 cells (Aspnes, Censor-Hillel and Yaakobi, section 1.1).
 * The last cell tells readers that the others are complete. Linearizable and wait-free, in at most
 * m + 1 steps.
 */
public record OneShot(int bits) implements Register {
  @Override
  public Handle join(int process, Memory memory) {
    boolean wasUsed = memory.readField(0, bits + 1) != 0;
    return new Handle() {
      private boolean used = wasUsed;

      @Override
      public long read() {
        return memory.read(bits) ? memory.readField(0, bits) : 0;
      }

      @Override
      public void write(long value) {
        if (used) {
          throw new OutOfCellsException("a one-shot register takes one write");
        }
        used = true;
        memory.writeField(0, bits, value);
        memory.set(bits);
      }
    };
  }

  @Override
  public long cellsTaken(Memory memory) {
    return bits + 1L;
  }
}
