package dev.womsim.registers.store;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.OutOfCellsException;
import dev.womsim.registers.wide.WideRegister;

/** The cells in which one value takes its writes, until they run out. */
interface Extent {
  long value();

  long cells();

  /** Returns the writes that it has taken. */
  long writes();

  /** Takes a new value, or tells that it cannot, and then has had no effect. */
  boolean tryWrite(long value);

  /** Reads the cells that follow an entry, and may have been written. */
  static Extent of(Entry entry, int bits, Memory cells) {
    return entry.unary() || cells.cells() == 0
        ? new Unary(entry.value(), cells)
        : new Coded(
            new WideRegister(bits, cells.cells()).join(0, cells, entry.value()), cells.cells());
  }

  /** Each cell adds 1. With no cells, it is the extent of any type that takes no write. */
  final class Unary implements Extent {
    private final long start;
    private final Memory cells;
    private long count;

    Unary(long start, Memory cells) {
      this.start = start;
      this.cells = cells;
      while (count < cells.cells() && cells.read(count)) {
        count++;
      }
    }

    @Override
    public long value() {
      return start + count;
    }

    @Override
    public long cells() {
      return cells.cells();
    }

    @Override
    public long writes() {
      return count;
    }

    @Override
    public boolean tryWrite(long value) {
      if (count == cells.cells() || value != value() + 1) {
        return false;
      }
      cells.set(count++);
      return true;
    }
  }

  /** A {@link WideRegister}. */
  record Coded(WideRegister.Participant writer, long cells) implements Extent {
    @Override
    public long value() {
      return writer.read();
    }

    @Override
    public long writes() {
      return writer.writes();
    }

    @Override
    public boolean tryWrite(long value) {
      try {
        writer.write(value);
        return true;
      } catch (OutOfCellsException e) {
        return false;
      }
    }
  }
}
