package dev.womsim.registers.simple;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.OutOfCellsException;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.Register;

/**
 * A single-writer register for t writes in 2m + t cells, which Aspnes, Censor-Hillel and Yaakobi
 * state but do not give (section 1.1).
 *
 * <p>So few cells cannot hold t arbitrary values, so this one alternates between two of the
 * writer's choosing. They lie in two fields, each written before its first use, and the parity of a
 * unary count picks one. A third value finds no cells. Linearizable and lock-free: a write takes
 * effect when it sets its count cell, and a read when it finds the next one clear.
 *
 * <p>No algorithm could take arbitrary values here, since c cells carry at most c log₂(t + 1) bits
 * over t writes.
 */
public record Toggle(int bits) implements Register {
  @Override
  public Handle join(int process, Memory memory) {
    return new Participant(memory);
  }

  @Override
  public long cellsTaken(Memory memory) {
    return 2L * bits + new Participant(memory).count;
  }

  private final class Participant implements Handle {
    private final Memory memory;
    private final Memory toggles;
    private long count;
    private long current;
    private long other;
    private final boolean spoilt;

    Participant(Memory memory) {
      this.memory = memory;
      this.toggles = memory.from(2L * bits);
      current = read();
      other = memory.readField(fieldFor(count + 1), bits);
      spoilt = count < 2 && other != 0;
    }

    @Override
    public long read() {
      long seen = count;
      while (seen < toggles.cells() && toggles.read(seen)) {
        seen++;
      }
      count = seen;
      return seen == 0 ? 0 : memory.readField(fieldFor(seen), bits);
    }

    @Override
    public void write(long value) {
      if (value == current) {
        return;
      }
      if (count == toggles.cells() || spoilt) {
        throw new OutOfCellsException(
            spoilt ? "an interrupted write damaged a field" : "all toggles are used");
      }
      if (count < 2) {
        memory.writeField(fieldFor(count + 1), bits, value);
      } else if (value != other) {
        throw new OutOfCellsException("a toggle register holds two values, and this is a third");
      }
      toggles.set(count++);
      other = current;
      current = value;
    }

    private long fieldFor(long toggled) {
      return (toggled + 1) % 2 * bits;
    }
  }
}
