package dev.womsim.registers.snapshot;

import dev.womsim.registers.max.SwitchTree;
import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.TooFewCellsException;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.MaxRegister;
import dev.womsim.registers.word.Widths;
import java.util.stream.IntStream;

/**
 * The unbounded max register whose spine ends, after n levels, in a max register made of a snapshot
 * (Aspnes, Attiya and Censor-Hillel, Theorem 2.3). No reader can be pushed on for ever, so it is
 * wait-free as well as linearizable. Values below 2<sup>n</sup> − 1 cost what they do in the tree,
 * and the others a scan.
 */
public final class BackstoppedMax implements MaxRegister {
  private final int writers;

  /** The tree's last value, which stands for all from there on. */
  private final long backstop;

  private final SwitchTree tree;
  private final LogSnapshot snapshot;

  /** Returns the register for so many processes and cells. */
  public BackstoppedMax(int bits, int writers, int readers, long cells) {
    this.writers = writers;
    this.backstop = Widths.largest(Math.min(bits, writers + readers));
    TooFewCellsException.require((double) backstop + writers * (bits + 1.0 + writers), cells);
    this.tree = SwitchTree.unbounded(backstop + 1);
    this.snapshot = new LogSnapshot(bits, writers, cells - tree.cells(), 0);
  }

  @Override
  public Handle join(int process, Memory memory) {
    Memory logs = memory.from(tree.cells());
    LogSnapshot.Updater mine = snapshot.updater(process, logs);
    return new Handle() {
      @Override
      public long read() {
        long inTree = tree.readMax(memory);
        if (inTree < backstop) {
          return inTree;
        }
        long[] lengths = snapshot.scan(logs);
        return backstop
            + IntStream.range(0, writers)
                .mapToLong(writer -> snapshot.value(logs, writer, lengths[writer]))
                .max()
                .orElseThrow();
      }

      @Override
      public void write(long value) {
        if (value - backstop > mine.value()) {
          mine.update(value - backstop);
        }
        tree.writeMax(memory, Math.min(value, backstop));
      }
    };
  }

  @Override
  public boolean isSettled(Memory memory, long[] start) {
    return tree.isSettled(memory, start)
        && (tree.readMax(memory) == backstop || snapshot.updates(memory.from(tree.cells())) == 0);
  }

  @Override
  public long cellsTaken(Memory memory) {
    return tree.cells() + snapshot.updates(memory.from(tree.cells())) * snapshot.entrySize();
  }
}
