package dev.womsim.registers.renewal;

import dev.womsim.registers.memory.CountingMemory;
import dev.womsim.registers.object.Handle;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;

/** What an opening has counted. Each process touches only its own figures. */
final class Meter {
  /** One process's figures. */
  static final class Figures {
    long steps;
    boolean lastWriteSetACell;
  }

  private final List<Figures> processes;

  /** The cells of generations that have ended. It changes under the object's lock. */
  long cellsTakenEarlier;

  Meter(int processes) {
    this.processes = Stream.generate(Figures::new).limit(processes).toList();
  }

  int processes() {
    return processes.size();
  }

  Figures of(int process) {
    return processes.get(process);
  }

  /** Returns a handle whose steps, as its memory counts them, go to a process. */
  Handle around(Handle handle, CountingMemory memory, int process) {
    return new Metered(handle, memory, of(process));
  }

  private record Metered(Handle inner, CountingMemory memory, Figures figures) implements Handle {
    @Override
    public long read() {
      return counted(inner.read());
    }

    @Override
    public BigInteger readWide() {
      return counted(inner.readWide());
    }

    @Override
    public long[] state() {
      return counted(inner.state());
    }

    @Override
    public void write(long value) {
      writing(() -> inner.write(value));
    }

    @Override
    public void writeWide(BigInteger value) {
      writing(() -> inner.writeWide(value));
    }

    private void writing(Runnable write) {
      long before = memory.sets();
      try {
        write.run();
        figures.lastWriteSetACell = memory.sets() > before;
      } finally {
        figures.steps += memory.takeSteps();
      }
    }

    private <T> T counted(T result) {
      figures.steps += memory.takeSteps();
      return result;
    }
  }
}
