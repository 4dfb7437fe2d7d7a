package dev.womsim.registers.probabilistic;

import dev.womsim.registers.max.SwitchTree;
import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.OutOfCellsException;
import dev.womsim.registers.memory.TooFewCellsException;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.MaxRegister;
import dev.womsim.registers.timestamp.HelpedRegister;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A max register whose read looks at one of N registers, at random (Aspnes, Attiya and
 * Censor-Hillel, Algorithm 4). A write raises a true max register, and copies that into all N. Once
 * it is done, each other writer can have put an older value back into one of them. So a read is
 * never too large, and misses a finished write with probability (n − 1)/N at most. Wait-free.
 *
 * <p>The N registers are rewritable in the paper; here each is a {@link HelpedRegister}, and N is
 * 4n. A write takes a ticket first, so that it never runs out of cells halfway through them.
 *
 * <p>So the paper's one step is here one read of such a register. Two reads during one write can go
 * backwards.
 */
public final class ProbabilisticMax implements MaxRegister {
  private static final int COPIES_A_WRITER = 4;

  private final int writers;
  private final int copies;
  private final SwitchTree truth;
  private final long copySize;
  private final HelpedRegister copy;
  private final long tickets;

  /** Returns the register for so many processes and cells. */
  public ProbabilisticMax(int bits, int writers, int readers, long cells) {
    this.writers = writers;
    this.copies = COPIES_A_WRITER * writers;
    TooFewCellsException.require(Math.scalb(1.0, bits), cells);
    this.truth = SwitchTree.balanced(1L << bits);
    // One more share is for the tickets, which are fewer than the cells of a copy.
    this.copySize = (cells - truth.cells()) / (copies + 1);
    try {
      this.copy = new HelpedRegister(bits, writers, readers, copySize);
    } catch (TooFewCellsException e) {
      throw TooFewCellsException.forParts(cells, copies + " registers");
    }
    this.tickets = copy.sureWrites() / writers;
    if (tickets == 0) {
      throw TooFewCellsException.forParts(cells, copies + " registers");
    }
  }

  /** Returns N, the number of sides of the die that a read throws. */
  public int copies() {
    return copies;
  }

  @Override
  public Handle join(int process, Memory memory) {
    List<Handle> array =
        IntStream.range(0, copies).mapToObj(i -> copy.join(process, copyAt(memory, i))).toList();
    Memory mine = ticketsOf(memory, process % writers);
    long taken = taken(mine);
    return new Handle() {
      private long used = taken;

      @Override
      public long read() {
        return array.get(memory.roll(copies)).read();
      }

      @Override
      public void write(long value) {
        if (used == tickets) {
          throw new OutOfCellsException("this writer has had its " + tickets + " writes");
        }
        mine.set(used++);
        truth.writeMax(memory, value);
        for (Handle register : array) {
          register.write(truth.readMax(memory));
        }
      }

      @Override
      public long[] state() {
        return new long[] {truth.readMax(memory)};
      }
    };
  }

  @Override
  public boolean isSettled(Memory memory, long[] start) {
    long value = truth.readMax(memory);
    return truth.isSettled(memory, start)
        && IntStream.range(0, copies)
            .mapToObj(i -> copyAt(memory, i))
            .allMatch(cells -> copy.isSettled(cells, start) && copy.join(0, cells).read() == value);
  }

  @Override
  public long cellsTaken(Memory memory) {
    return truth.cells()
        + IntStream.range(0, copies).mapToLong(i -> copy.cellsTaken(copyAt(memory, i))).sum()
        + IntStream.range(0, writers).mapToLong(writer -> taken(ticketsOf(memory, writer))).sum();
  }

  private Memory copyAt(Memory memory, int index) {
    return memory.slice(truth.cells() + index * copySize, copySize);
  }

  private Memory ticketsOf(Memory memory, int writer) {
    return memory.slice(truth.cells() + copies * copySize + writer * tickets, tickets);
  }

  private static long taken(Memory tickets) {
    return LongStream.range(0, tickets.cells()).takeWhile(tickets::read).count();
  }
}
