package dev.womsim.registers.timestamp;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.TooFewCellsException;
import dev.womsim.registers.object.Algorithm;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.Renewable;
import dev.womsim.registers.object.WideHandle;
import dev.womsim.registers.word.Wide;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The wait-free registers on a max register (Aspnes, Censor-Hillel and Yaakobi, section 3.2 and
 * Theorem 3, whose multi-writer form the paper leaves out). Linearizable, in O(log t + m + log n)
 * steps.
 *
 * <p>A process that finds the spine longer than it knew asks for help, and then takes turns between
 * the spine and its request. Each write looks at one process, in rotation, and answers a request
 * with a timestamp that was the largest at some moment after it saw the request.
 *
 * <p>Writer i has the timestamps i + 1, i + 1 + n, and so on, and takes the first of them above the
 * largest. A sole writer knows the largest without reading it. Values may be of any width, and a
 * process does not read the field of one timestamp twice in a row.
 *
 * <p>The argument is:
 *
 * <ol>
 *   <li>No field is written twice, since each timestamp has one owner. A write can use up n
 *       timestamps.
 *   <li>The value is written before {@code WriteMax}, so any timestamp that is read has its value.
 *   <li>A process asks at most once for each level of the spine, so all requests fit in O(n² log²
 *       t) cells.
 *   <li>A write looks at a request before its own {@code ReadMax}, and answers with the result. So
 *       the answer was the largest timestamp at a moment within the asker's read.
 *   <li>Only writes push a reader on, and any writer answers within n + 1 of its writes. So the
 *       spine grows by O(log n) levels before help comes. Writers get help in the same way.
 * </ol>
 *
 * <p>This meets the paper's lower bound: a process's first read takes Ω(log t) steps in the worst
 * case.
 */
public final class HelpedRegister implements Renewable {
  private final int bits;
  private final int writers;
  private final int processes;
  private final HelpDesk desk;
  private final Timeline timeline;

  /** Returns the register for so many processes and cells. */
  public HelpedRegister(int bits, int writers, int readers, long cells) {
    this.bits = bits;
    this.writers = writers;
    this.processes = writers + readers;
    this.desk = new HelpDesk(processes, writers, Math.max(writers, cells / (bits + 1)));
    TooFewCellsException.require(desk.cells() + (bits + 1.0) * writers, cells);
    this.timeline = new Timeline(bits, cells - desk.cells());
  }

  /** Returns how many writes the register takes, whoever makes them and whenever. */
  public long sureWrites() {
    return timeline.last() / writers;
  }

  @Override
  public Handle join(int process, Memory memory) {
    return new Participant(process, memory, BigInteger.ZERO);
  }

  @Override
  public Algorithm startingAt(long[] state) {
    BigInteger start = Wide.of(BitSet.valueOf(state));
    return (process, memory) -> new Participant(process, memory, start);
  }

  @Override
  public int stateWords() {
    return (bits + Long.SIZE - 1) / Long.SIZE;
  }

  @Override
  public boolean isSettled(Memory memory, long[] start) {
    return timeline.tree.isSettled(memory.from(desk.cells()), start);
  }

  @Override
  public long cellsTaken(Memory memory) {
    return desk.cells() + timeline.cellsTaken(memory.from(desk.cells()));
  }

  private final class Participant implements WideHandle {
    private final int me;
    private final Memory help;
    private final Memory data;

    /** For each process, the requests that this one has made or seen. */
    private final int[] requests = new int[processes];

    /** The spine is known to be switched at all levels above this one. */
    private int level;

    /** The value at timestamp 0. Fields hold how their values differ from it. */
    private final BigInteger start;

    private long lastRead;
    private BigInteger lastValue;
    private long unused;
    private int turn;

    Participant(int me, Memory memory, BigInteger start) {
      this.me = me;
      this.start = start;
      this.lastValue = start;
      this.help = memory.slice(0, desk.cells());
      this.data = memory.from(desk.cells());
      Arrays.setAll(requests, process -> desk.requests(help, process, 0));
      while (timeline.tree.isPastLevel(data, level)) {
        level++;
      }
      this.unused = timeline.firstUntouched(data, me % writers, writers);
      this.turn = me;
    }

    @Override
    public BigInteger readWide() {
      long timestamp = readMax();
      if (timestamp != lastRead) {
        lastValue = start.xor(timeline.valueAt(data, timestamp));
        lastRead = timestamp;
      }
      return lastValue;
    }

    @Override
    public long[] state() {
      return Wide.toWords(readWide(), stateWords());
    }

    @Override
    public void writeWide(BigInteger newValue) {
      BigInteger value = start.xor(newValue);
      if (writers == 1) {
        timeline.publish(data, unused, value);
        answer(nextRequest(), unused++);
        return;
      }
      Memory request = nextRequest();
      long largest = readMax();
      answer(request, largest);
      timeline.publish(data, Math.max(unused, Timeline.nextOf(me, writers, largest)), value);
    }

    private long readMax() {
      if (!timeline.tree.isPastLevel(data, level)) {
        return timeline.tree.readAtLevel(data, level);
      }
      level++;
      Memory slot = desk.slot(help, me, requests[me]++);
      desk.ask(slot);
      while (timeline.tree.isPastLevel(data, level)) {
        level++;
        if (desk.isAnswered(slot)) {
          return desk.answerIn(slot);
        }
      }
      return timeline.tree.readAtLevel(data, level);
    }

    /** Returns the newest request of the next other process, unless this writer has seen it. */
    private @Nullable Memory nextRequest() {
      turn = (turn + 1) % processes;
      if (turn == me) {
        turn = (turn + 1) % processes;
      }
      int known = requests[turn];
      requests[turn] = desk.requests(help, turn, known);
      return requests[turn] == known ? null : desk.slot(help, turn, requests[turn] - 1);
    }

    private void answer(@Nullable Memory request, long timestamp) {
      if (request != null) {
        desk.answer(request, me, timestamp);
      }
    }
  }
}
