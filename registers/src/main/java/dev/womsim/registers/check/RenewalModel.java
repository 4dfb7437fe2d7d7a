package dev.womsim.registers.check;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.Renewable;
import dev.womsim.registers.rewritable.Bank;
import dev.womsim.registers.rewritable.BankLayout;
import dev.womsim.registers.rewritable.BaseRegister;
import dev.womsim.registers.rewritable.Strength;
import dev.womsim.registers.ring.Coordination;
import dev.womsim.registers.ring.Generations;
import dev.womsim.registers.ring.Handover;
import dev.womsim.registers.ring.Scratch;
import dev.womsim.registers.word.Wide;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/**
 * One process of a renewing object under the checker. It runs the {@link Handover} of real threads,
 * with registers for its words and its lock. Each generation has cells of its own, followed by one
 * that stands for its erase; an operation that ends after that is a violation.
 */
final class RenewalModel implements Coordination, Generations {
  /** Each write can renew once when it must, and once more when it is told to. */
  private static final int MOST_GENERATIONS = 2 * Script.LIMIT * Script.LIMIT + 1;

  static final long MAX_CELLS = 1 << 20;

  private static final int LOCK = Handover.markOf(Script.LIMIT);

  /** Two registers that stand for the headers, by the parity of the generation. */
  private static final int HEADERS = LOCK + 1;

  private final Renewable algorithm;
  private final long cells;
  private final Memory memory;
  private final Bank bank;
  private final Waiting waiting;
  private final Map<Long, Handle> handles = new HashMap<>();

  private RenewalModel(Renewable algorithm, long cells, Memory memory, Bank bank, Waiting waiting) {
    this.algorithm = algorithm;
    this.cells = cells;
    this.memory = memory;
    this.bank = bank;
    this.waiting = waiting;
  }

  static Subject of(Renewable algorithm, long cells, int renewEvery) {
    BankLayout layout = new BankLayout();
    layout.add(1, shared(Long.SIZE));
    IntStream.range(0, Script.LIMIT)
        .forEach(
            process -> layout.add(1, BaseRegister.ownedBy(process, Long.SIZE, Strength.ATOMIC)));
    layout.add(1, shared(1));
    layout.add(2, shared(algorithm.stateWords() * Long.SIZE));
    return new Subject(
        MOST_GENERATIONS * (cells + 1),
        layout,
        (seat) -> {
          RenewalModel model =
              new RenewalModel(algorithm, cells, seat.memory(), seat.bank(), seat.waiting());
          return handleOf(new Handover(model, model, seat.processes()), seat.process(), renewEvery);
        });
  }

  private static BaseRegister shared(int bits) {
    return new BaseRegister(bits, 0, Script.LIMIT, Strength.ATOMIC);
  }

  private static Handle handleOf(Handover handover, int me, int renewEvery) {
    AtomicLong writes = new AtomicLong();
    return Handle.of(
        () -> handover.read(me, Handle::read),
        value -> {
          handover.write(me, handle -> handle.write(value));
          if (writes.incrementAndGet() % renewEvery == 0) {
            handover.renew(me);
          }
        });
  }

  @Override
  public Handle handle(long generation, int process) {
    Handle handle = handles.computeIfAbsent(generation, number -> join(number, process));
    return new Handle() {
      @Override
      public long read() {
        long value = handle.read();
        requireNotErased(generation);
        return value;
      }

      @Override
      public void write(long value) {
        handle.write(value);
        requireNotErased(generation);
      }

      @Override
      public long[] state() {
        return handle.state();
      }
    };
  }

  @Override
  public Handle rehearsal(long[] state, int process) {
    return algorithm.startingAt(state).join(process, Scratch.clear(cells));
  }

  @Override
  public void begin(long generation, int process, long[] state) {
    bank.writeWide(HEADERS + (int) (generation % 2), Wide.ofWords(state));
  }

  @Override
  public void erase(long generation) {
    memory.set(generation * (cells + 1) + cells);
  }

  @Override
  public long get(int word) {
    return bank.read(word);
  }

  @Override
  public void set(int word, long value) {
    bank.write(word, value);
  }

  @Override
  public void awaitChange(int word, long seen) {
    waiting.awaitChange(word, seen);
  }

  @Override
  public void lock() {
    waiting.acquire(LOCK);
  }

  @Override
  public void unlock() {
    bank.write(LOCK, 0);
  }

  private Handle join(long generation, int process) {
    long[] start =
        Wide.toWords(bank.readWide(HEADERS + (int) (generation % 2)), algorithm.stateWords());
    Body body = new Body(memory.slice(generation * (cells + 1), cells));
    Handle handle = algorithm.startingAt(start).join(process, body);
    body.joined = true;
    return handle;
  }

  private void requireNotErased(long generation) {
    if (memory.read(generation * (cells + 1) + cells)) {
      throw new AssertionError("generation " + generation + " was erased under an operation");
    }
  }

  /** A renewal joins all processes before any cell is set, so a late joiner here must see none. */
  private static final class Body implements Memory {
    private final Memory inner;
    boolean joined;

    Body(Memory inner) {
      this.inner = inner;
    }

    @Override
    public long cells() {
      return inner.cells();
    }

    @Override
    public boolean read(long cell) {
      return joined && inner.read(cell);
    }

    @Override
    public void set(long cell) {
      inner.set(cell);
    }

    @Override
    public int roll(int sides) {
      return inner.roll(sides);
    }
  }
}
