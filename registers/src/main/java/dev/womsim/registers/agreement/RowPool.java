package dev.womsim.registers.agreement;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.OutOfCellsException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * Rows that n writers take from a common pool, each row by a safe agreement of its own (Aspnes,
 * Censor-Hillel and Yaakobi, section 2.4). No row goes to two writers. A writer is in the middle of
 * one proposal at most, so n − 1 stopped writers leave at most n − 1 rows without an owner.
 *
 * <p>A row is a cell that marks it as opened, the agreement, and the user's payload. Rows are
 * opened in order, so that readers know where to stop looking.
 *
 * <p>A writer returns to its undecided rows later, and the rows that it has won stay its own.
 */
public final class RowPool {
  private final SafeAgreement agreement;
  private final long payload;
  private final int rows;

  /** Lays out as many rows as the cells allow, each with so many cells of payload. */
  public RowPool(int writers, long payload, long cells) {
    this.agreement = new SafeAgreement(writers);
    this.payload = payload;
    this.rows = (int) Math.min(Integer.MAX_VALUE, cells / (overhead(writers) + payload));
  }

  /** Returns the cells that a row has beside its payload. */
  public static long overhead(int writers) {
    return 1 + new SafeAgreement(writers).cells();
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows;
  }

  /** Returns the cells in a row. */
  public long rowSize() {
    return 1 + agreement.cells() + payload;
  }

  /** Returns the first cell of a row's payload. */
  public long payloadOf(int row) {
    return (row + 1) * rowSize() - payload;
  }

  /** Tells whether some writer has tried for a row. If not, none has tried for a later one. */
  public boolean isOpened(int row, Memory memory) {
    return row < rows && memory.read(row * rowSize());
  }

  /** Returns the writer that a row belongs to, or {@link SafeAgreement#UNDECIDED}. */
  public int owner(int row, Memory memory) {
    return agreement.winner(agreementOf(row, memory));
  }

  /** Returns a writer's means of taking rows. */
  public Claimant claimant(int writer, Memory memory) {
    return new Claimant(writer, memory);
  }

  private Memory agreementOf(int row, Memory memory) {
    return memory.slice(row * rowSize() + 1, agreement.cells());
  }

  /** One writer's place in the pool. */
  public final class Claimant {
    private final int writer;
    private final Memory memory;
    private final List<Integer> undecided = new ArrayList<>();
    private int next;

    private Claimant(int writer, Memory memory) {
      this.writer = writer;
      this.memory = memory;
    }

    /**
     * Returns a row that is this writer's alone. It never waits for another writer: while one row
     * is undecided it tries the next, and comes back to the first later.
     *
     * @param opened a number of rows that are known to be opened, which spares looking at them
     * @throws OutOfCellsException if no row is left
     */
    public int claim(int opened) {
      next = Math.max(next, opened);
      while (true) {
        for (Iterator<Integer> tried = undecided.iterator(); tried.hasNext(); ) {
          int row = tried.next();
          int owner = owner(row, memory);
          if (owner != SafeAgreement.UNDECIDED) {
            tried.remove();
          }
          if (owner == writer) {
            return row;
          }
        }
        while (isOpened(next, memory)) {
          next++;
        }
        if (next == rows) {
          throw new OutOfCellsException("all " + rows + " rows of the pool are taken");
        }
        memory.set(next * rowSize());
        agreement.propose(writer, agreementOf(next, memory));
        undecided.add(next++);
      }
    }
  }
}
