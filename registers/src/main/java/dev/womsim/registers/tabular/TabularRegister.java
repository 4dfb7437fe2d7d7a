package dev.womsim.registers.tabular;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.OutOfCellsException;
import dev.womsim.registers.memory.TooFewCellsException;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.Register;
import dev.womsim.registers.object.Renewable;
import dev.womsim.registers.word.Widths;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToIntFunction;

/**
 * A single-writer register on the tabular code (Aspnes, Censor-Hillel and Yaakobi, Algorithm 1 and
 * Theorem 1). The value is the sum of increment × count over the rows, so a write sets one count
 * cell, and a long run of them takes 1 + o(1) cells each.
 *
 * <p>Linearizable. A write is wait-free. A read copies only what is new, and goes round until a
 * whole pass finds nothing, so it is lock-free: O(2<sup>m</sup>) steps, and as many again for each
 * write since the last read.
 *
 * <p>Lines 6–11 of Algorithm 1 run on every write. Joining a used block reads every cell that is
 * set.
 */
public final class TabularRegister implements Register {
  private final int bits;
  private final long cells;
  private final int length;
  private final long rows;
  private final boolean singlePass;

  private TabularRegister(
      int bits, long cells, boolean singlePass, ToIntFunction<RowLength> choice) {
    TooFewCellsException.require(bits + 1, cells);
    this.bits = bits;
    this.cells = cells;
    this.length = choice.applyAsInt(new RowLength(cells, bits, (double) Widths.largest(bits)));
    this.rows = cells / (bits + length);
    this.singlePass = singlePass;
  }

  /** Returns the register for so many cells. */
  public static TabularRegister of(int bits, long cells) {
    return new TabularRegister(bits, cells, false, RowLength::released);
  }

  /**
   * <b>Wrong on purpose:</b> its read makes one pass, and may count a write without an earlier one.
   */
  public static TabularRegister withSinglePass(int bits, long cells) {
    return new TabularRegister(bits, cells, true, RowLength::released);
  }

  @Override
  public Handle join(int process, Memory memory) {
    return new Participant(memory);
  }

  @Override
  public long cellsTaken(Memory memory) {
    return startOf(new Participant(memory).usedRows);
  }

  @Override
  public Renewable revised() {
    return new TabularRegister(bits, cells, singlePass, RowLength::best);
  }

  private long startOf(long row) {
    return row * (bits + length);
  }

  private final class Participant implements Handle {
    private final Memory memory;

    /** The paper's {@code next} and {@code MyA} in one: the rows that are active, by increment. */
    private final Map<Long, Row> active = new LinkedHashMap<>();

    private long usedRows;
    private long current;
    private final boolean spoilt;

    Participant(Memory memory) {
      this.memory = memory;
      readUntilUnchanged();
      spoilt = usedRows < rows && memory.readField(startOf(usedRows), bits) != 0;
    }

    @Override
    public void write(long value) {
      long increment = (value - current) & Widths.largest(bits);
      if (increment == 0) {
        return;
      }
      Row row = active.get(increment);
      if (row == null) {
        if (usedRows == rows || spoilt) {
          throw new OutOfCellsException(
              spoilt ? "an interrupted write damaged a row" : "all " + rows + " rows are used");
        }
        memory.writeField(startOf(usedRows), bits, increment);
        row = new Row(increment, startOf(usedRows++) + bits, length);
        active.put(increment, row);
      }
      row.countUp(memory);
      if (row.isFull()) {
        active.remove(increment);
      }
      current = value;
    }

    @Override
    public long read() {
      if (singlePass) {
        pass();
      } else {
        readUntilUnchanged();
      }
      return current;
    }

    private void readUntilUnchanged() {
      for (boolean changed = true; changed; ) {
        changed = pass();
      }
    }

    private boolean pass() {
      boolean changed = false;
      for (Iterator<Row> each = active.values().iterator(); each.hasNext(); ) {
        Row row = each.next();
        changed |= copy(row);
        if (row.isFull()) {
          each.remove();
        }
      }
      while (usedRows < rows && memory.read(startOf(usedRows) + bits)) {
        Row row =
            new Row(memory.readField(startOf(usedRows), bits), startOf(usedRows++) + bits, length);
        // An increment gets a new row only once its last one is full.
        Row older = active.remove(row.increment);
        if (older != null) {
          copy(older);
        }
        changed |= copy(row);
        if (!row.isFull()) {
          active.put(row.increment, row);
        }
      }
      return changed;
    }

    private boolean copy(Row row) {
      int counted = row.catchUp(memory);
      current = (current + counted * row.increment) & Widths.largest(bits);
      return counted > 0;
    }
  }
}
