package dev.womsim.registers.snapshot;

import dev.womsim.registers.max.SwitchTree;
import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.object.Algorithm;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.Renewable;
import dev.womsim.registers.word.Widths;
import java.util.Arrays;

/**
 * A snapshot whose updates do the scanning (Aspnes, Attiya and Censor-Hillel, section 5.3). An
 * update stores its scan under the number of updates in it, and raises a max register to that
 * number. A read follows the max register to the stored scan, in ⌈log₂ t⌉ + nm steps. Scans with
 * equal numbers are equal, so writers that share a field set the same cells. Linearizable and
 * wait-free.
 *
 * <p>A write sets its writer's component. A read returns all components in one number, writer 0's
 * in the lowest bits.
 */
public final class CheapSnapshot implements Renewable {
  private final int bits;
  private final int writers;
  private final LogSnapshot snapshot;
  private final SwitchTree latest;

  /** Returns the snapshot for so many writers and cells. */
  public CheapSnapshot(int bits, int writers, long cells) {
    if (bits * writers >= Long.SIZE) {
      throw new IllegalArgumentException("a scan would pass 63 bits; use fewer bits or writers");
    }
    this.bits = bits;
    this.writers = writers;
    this.snapshot = new LogSnapshot(bits, writers, cells, viewWidth() + 1L);
    this.latest = SwitchTree.balanced(snapshot.entries() + 1);
  }

  @Override
  public Handle join(int process, Memory memory) {
    return join(process, memory, 0);
  }

  @Override
  public Algorithm startingAt(long[] state) {
    long start = state[0];
    return (process, memory) -> join(process, memory, start);
  }

  @Override
  public boolean isSettled(Memory memory, long[] start) {
    return latest.readMax(memory.from(snapshot.cells())) == snapshot.updates(memory);
  }

  @Override
  public long cellsTaken(Memory memory) {
    return snapshot.updates(memory) * (snapshot.entrySize() + viewWidth() + 1);
  }

  /** The cells hold how each component differs from the start. */
  private Handle join(int process, Memory memory, long start) {
    Memory tree = memory.slice(snapshot.cells(), latest.cells());
    Memory views = memory.from(snapshot.cells() + latest.cells());
    LogSnapshot.Updater mine = snapshot.updater(process, memory);
    return new Handle() {
      @Override
      public long read() {
        long updates = latest.readMax(tree);
        return start
            ^ (updates == 0 ? 0 : views.readField((updates - 1) * viewWidth(), viewWidth()));
      }

      @Override
      public void write(long value) {
        mine.update(value ^ (start >>> (process * bits) & Widths.largest(bits)));
        long[] lengths = snapshot.scan(memory);
        long view = 0;
        for (int writer = 0; writer < writers; writer++) {
          view |= snapshot.value(memory, writer, lengths[writer]) << (writer * bits);
        }
        long updates = Arrays.stream(lengths).sum();
        views.writeField((updates - 1) * viewWidth(), viewWidth(), view);
        latest.writeMax(tree, updates);
      }
    };
  }

  private int viewWidth() {
    return bits * writers;
  }
}
