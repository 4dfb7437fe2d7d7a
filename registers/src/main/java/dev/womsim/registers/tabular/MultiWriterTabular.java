package dev.womsim.registers.tabular;

import dev.womsim.registers.agreement.RowPool;
import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.TooFewCellsException;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.Register;
import dev.womsim.registers.object.Renewable;
import dev.womsim.registers.word.Widths;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/**
 * A multi-writer register on tabular rows from a common pool (Aspnes, Censor-Hillel and Yaakobi,
 * Theorem 2), with Vitányi–Awerbuch timestamps in place of Israeli and Shaham's reduction.
 *
 * <p>A row's increment names its writer, and adds to that writer's value and timestamp. The
 * register has the value of the writer with the largest timestamp, ties going to the larger number.
 * A write takes a snapshot of the table, and with one count cell moves its writer to the new value
 * and to the largest timestamp plus one.
 *
 * <p>To keep the kinds of row few, one cell advances a timestamp by 2n + 1 at most. A writer that
 * lags further first catches up in <em>strides</em> of 2n times a power of two, which leave it
 * short of the lead and so change nothing that a snapshot shows. A lag is n on average, whatever
 * the schedule, so a write sets at most 1.5 count cells on average.
 *
 * <p>Linearizable and lock-free.
 *
 * <p>The paper does not give the reduction that it uses. The argument for ours is:
 *
 * <ol>
 *   <li>A read is a snapshot of the whole table: a pass that finds nothing new. It takes effect as
 *       that pass begins.
 *   <li>A write takes effect at its count cell if that puts its writer in the lead. If not, some
 *       write that outranks it came after its snapshot, and it takes effect just before that one.
 *   <li>Strides leave a writer behind the leader. Its lags add up to at most the number of all
 *       writes, so strides add at most half a cell to the average write.
 * </ol>
 *
 * <p>In the worst case this costs n times the paper's O(n²·2^m) steps. An increment also names its
 * writer and one of O(n) steps of the timestamp, so O(n²·2^m) rows can be active, and a pass looks
 * at all of them. Each write can force another pass on each of n processes, which makes O(n³·2^m)
 * steps an operation, amortized. The strides add O(n log c) rows, for c cells.
 */
public final class MultiWriterTabular implements Register {
  private final int bits;
  private final int writers;
  private final long cells;
  private final int stride;

  // An increment is the writer, a code for the timestamp's step, and the value's difference. Codes
  // up to the stride mean a step of code + 1; each further one means a stride twice as long.
  private final int writerWidth;
  private final int codeWidth;

  private final int length;
  private final RowPool pool;

  /** Returns the register for so many cells. */
  public MultiWriterTabular(int bits, int writers, long cells) {
    this(bits, writers, cells, RowLength::released);
  }

  private MultiWriterTabular(int bits, int writers, long cells, ToIntFunction<RowLength> choice) {
    this.bits = bits;
    this.cells = cells;
    this.writers = writers;
    this.stride = 2 * writers;
    this.writerWidth = Widths.of(writers - 1);
    int strides = Widths.of(cells / stride);
    this.codeWidth = Widths.of(stride + strides);
    if (headWidth() >= Long.SIZE) {
      throw new IllegalArgumentException("a row's increment would pass 63 bits; use fewer bits");
    }
    long head = RowPool.overhead(writers) + headWidth();
    TooFewCellsException.require((double) (head + 1), cells);
    this.length =
        choice.applyAsInt(
            new RowLength(cells, head, writers * (Math.scalb(stride + 1.0, bits) + strides)));
    this.pool = new RowPool(writers, headWidth() + length, cells);
  }

  @Override
  public Handle join(int process, Memory memory) {
    return new Participant(process, memory);
  }

  @Override
  public long cellsTaken(Memory memory) {
    return new Participant(writers, memory).opened * pool.rowSize();
  }

  @Override
  public Renewable revised() {
    return new MultiWriterTabular(bits, writers, cells, RowLength::best);
  }

  private int headWidth() {
    return writerWidth + codeWidth + bits;
  }

  private final class Participant implements Handle {
    private final int me;
    private final Memory memory;
    private final RowPool.Claimant claimant;

    // This process's copy of the table.
    private final long[] values = new long[writers];
    private final long[] timestamps = new long[writers];
    private final Map<Long, Row> mine = new HashMap<>();
    private final List<Row> others = new ArrayList<>();
    private final List<Integer> unstarted = new ArrayList<>();
    private int opened;

    Participant(int me, Memory memory) {
      this.me = me;
      this.memory = memory;
      this.claimant = pool.claimant(me, memory);
      snapshot();
    }

    @Override
    public long read() {
      snapshot();
      return values[leader()];
    }

    @Override
    public void write(long value) {
      if (read() == value) {
        return;
      }
      long lag = timestamps[leader()] + 1 - timestamps[me];
      long strides = Math.max(0, lag - 2) / stride;
      for (long left = strides; left != 0; left &= left - 1) {
        countUp(stride + 1 + Long.numberOfTrailingZeros(left), 0);
      }
      countUp(lag - strides * stride - 1, (value - values[me]) & Widths.largest(bits));
    }

    private int leader() {
      int leader = 0;
      for (int writer = 1; writer < writers; writer++) {
        leader = timestamps[writer] >= timestamps[leader] ? writer : leader;
      }
      return leader;
    }

    private void countUp(long code, long difference) {
      long increment = ((long) me << codeWidth | code) << bits | difference;
      Row row = mine.get(increment);
      if (row == null || row.isFull()) {
        int claimed = claimant.claim(opened);
        noteOpened(claimed + 1);
        unstarted.remove(Integer.valueOf(claimed));
        memory.writeField(pool.payloadOf(claimed), headWidth(), increment);
        row = new Row(increment, pool.payloadOf(claimed) + headWidth(), length);
        mine.put(increment, row);
      }
      row.countUp(memory);
      add(increment, 1);
    }

    /**
     * Goes round until a whole pass finds nothing new. The copy was then exact as the pass began.
     */
    private void snapshot() {
      for (boolean changed = true; changed; ) {
        changed = false;
        for (int i = others.size() - 1; i >= 0; i--) {
          changed |= copy(others.get(i));
          if (others.get(i).isFull()) {
            others.remove(i);
          }
        }
        while (pool.isOpened(opened, memory)) {
          noteOpened(opened + 1);
          changed = true;
        }
        changed |= unstarted.removeIf(this::adoptIfStarted);
      }
    }

    private void noteOpened(int rows) {
      while (opened < rows) {
        unstarted.add(opened++);
      }
    }

    private boolean adoptIfStarted(int index) {
      long count = pool.payloadOf(index) + headWidth();
      if (!memory.read(count)) {
        return false;
      }
      Row row = new Row(memory.readField(pool.payloadOf(index), headWidth()), count, length);
      copy(row);
      if (!row.isFull() && writerOf(row.increment) == me) {
        mine.put(row.increment, row);
      } else if (!row.isFull()) {
        others.add(row);
      }
      return true;
    }

    private boolean copy(Row row) {
      int counted = row.catchUp(memory);
      if (counted > 0) {
        add(row.increment, counted);
      }
      return counted > 0;
    }

    private void add(long increment, int times) {
      int writer = writerOf(increment);
      long code = increment >>> bits & Widths.largest(codeWidth);
      timestamps[writer] +=
          times * (code <= stride ? code + 1 : (long) stride << (code - stride - 1));
      values[writer] = (values[writer] + times * increment) & Widths.largest(bits);
    }

    private int writerOf(long increment) {
      return (int) (increment >>> (codeWidth + bits));
    }
  }
}
