package dev.womsim.registers.renewal;

import dev.womsim.device.nand.Chip;
import dev.womsim.registers.memory.CountingMemory;
import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.OutOfCellsException;
import dev.womsim.registers.memory.TooFewCellsException;
import dev.womsim.registers.object.Algorithm;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.Renewable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/**
 * A concurrent object that outlives its cells. When they run out, it carries its value to the next
 * of its blocks and erases the old one. It survives closing, reopening and a killed process.
 *
 * <pre>{@code
 * Renewing register = Registers.named("tabular").open(chip, 0, 4, Dimensions.of(4, 1, 2));
 * register.handle(0).write(9);
 * long value = register.handle(1).read();
 * }</pre>
 *
 * <p>Reads never wait. A renewal waits for the writes that are under way, and before it erases, for
 * the reads that began in the old block; so no reader meets an erase. Writes wait for a renewal.
 * The algorithm's own guarantee of progress thus holds between renewals.
 */
public final class Renewing {
  /** Keeps the marks of two processes out of one cache line. */
  private static final int MARK_SPACING = 16;

  private static final long IDLE = -1;

  private final BlockRing ring;
  private final Renewable algorithm;
  private final List<Access> processes;
  private final Object chipLock;

  /** For each process: idle, or twice the generation that it is in, plus one if it is writing. */
  private final AtomicLongArray marks;

  private volatile Generation current;
  private long cellsTakenEarlier;

  /** One life of the object in one block. */
  private final class Generation {
    final long number;
    final long[] start;
    final Memory body;
    final List<CountingMemory> memories = new ArrayList<>();
    final List<Handle> handles = new ArrayList<>();
    volatile boolean sealed;

    /** Joins all processes. The steps of that stay in their memories until they are taken. */
    Generation(long number, long[] start, int processCount) {
      this.number = number;
      this.body = ring.body(number);
      this.start = start;
      Algorithm started = algorithm.startingAt(start);
      for (int process = 0; process < processCount; process++) {
        CountingMemory memory = new CountingMemory(body);
        handles.add(started.join(process, memory));
        memories.add(memory);
      }
    }
  }

  private Renewing(Chip chip, BlockRing ring, Renewable algorithm, int processCount) {
    this.ring = ring;
    this.algorithm = algorithm;
    this.chipLock = chip;
    this.marks = new AtomicLongArray(processCount * MARK_SPACING);
    IntStream.range(0, processCount).forEach(process -> marks.set(process * MARK_SPACING, IDLE));
    this.processes = IntStream.range(0, processCount).mapToObj(Access::new).toList();
    synchronized (chipLock) {
      boolean isNew = !ring.isUsed();
      long live = ring.recover();
      this.current = new Generation(live, ring.stateAtStart(live), processCount);
      processes.forEach(process -> process.steps = current.memories.get(process.me).takeSteps());
      if (!isNew && !algorithm.isSettled(current.body, current.start)) {
        processes.get(0).renew();
      }
    }
  }

  /**
   * Opens the object that some blocks hold, or makes it if they are blank. Several objects may
   * share a chip, each in blocks of its own; they synchronize on the chip while they renew.
   *
   * @param identity names the algorithm with its dimensions, and must be the same at each opening
   * @param layout gives the algorithm for a number of cells
   * @throws dev.womsim.device.nand.FlashException if the blocks hold anything else; they are left
   *     as they are
   */
  public static Renewing open(
      Chip chip,
      int firstBlock,
      int blocks,
      int processes,
      String identity,
      LongFunction<Renewable> layout) {
    if (blocks < 2 || firstBlock < 0 || firstBlock > chip.geometry().blocks() - blocks) {
      throw new IllegalArgumentException(
          blocks
              + " blocks from block "
              + firstBlock
              + " are impossible: use two or more that the chip has");
    }
    long cells = chip.cellsOf(firstBlock).count();
    BlockHeader header =
        BlockHeader.of(
            identity + " in " + firstBlock + "+" + blocks, layout.apply(cells).stateWords());
    TooFewCellsException.require(header.cells() + 1.0, cells);
    Renewable algorithm = layout.apply(cells - header.cells());
    return new Renewing(
        chip, new BlockRing(chip, firstBlock, blocks, header), algorithm, processes);
  }

  /** Returns a process's handle. Its write runs out of cells only if a fresh block is too small. */
  public Access handle(int process) {
    return processes.get(process);
  }

  /** Returns the cells taken since opening, set or not, with headers. No write may be under way. */
  public long cellsTaken() {
    synchronized (chipLock) {
      return cellsTakenEarlier + ring.headerCells() + algorithm.cellsTaken(current.body);
    }
  }

  /** One process's handle, which follows the object from block to block. */
  public final class Access implements Handle {
    private final int me;
    private long steps;
    private boolean setACell;

    private Access(int me) {
      this.me = me;
    }

    @Override
    public long read() {
      return reading(Handle::read);
    }

    @Override
    public BigInteger readWide() {
      return reading(Handle::readWide);
    }

    @Override
    public void write(long value) {
      writing(handle -> handle.write(value));
    }

    @Override
    public void writeWide(BigInteger value) {
      writing(handle -> handle.writeWide(value));
    }

    private <T> T reading(Function<Handle, T> read) {
      Generation generation = enter(0);
      try {
        return read.apply(generation.handles.get(me));
      } finally {
        leave(generation);
      }
    }

    private void writing(Consumer<Handle> write) {
      while (true) {
        Generation generation = enter(1);
        try {
          if (!generation.sealed) {
            writeIn(generation, write);
            return;
          }
        } catch (OutOfCellsException e) {
          // Renewed below, once this process is out of the block.
        } finally {
          leave(generation);
        }
        synchronized (chipLock) {
          if (current == generation) {
            // The renewer writes first, or others could use up each fresh block ahead of it.
            renew(fresh -> writeIn(fresh, write));
            return;
          }
        }
      }
    }

    private void writeIn(Generation generation, Consumer<Handle> write) {
      CountingMemory memory = generation.memories.get(me);
      long before = memory.sets();
      write.accept(generation.handles.get(me));
      setACell = memory.sets() > before;
    }

    /** Tells whether this process's last write set a cell, those of a renewal apart. */
    public boolean lastWriteSetACell() {
      return setACell;
    }

    /** Moves the object to a fresh block now, whether or not its cells have run out. */
    public void renew() {
      synchronized (chipLock) {
        renew(fresh -> {});
      }
    }

    /**
     * Returns this process's steps since the last call. The first call has those of its joining. A
     * process that renews takes all steps of that: it reads the state, writes the header, and joins
     * every process to the fresh block.
     */
    public long takeSteps() {
      long taken = steps;
      steps = 0;
      return taken;
    }

    private void renew(Consumer<Generation> firstUse) {
      Generation old = current;
      old.sealed = true;
      awaitNone(mark -> mark == 2 * old.number + 1);
      long[] state = old.handles.get(me).state();
      steps += ring.begin(old.number + 1, state);
      cellsTakenEarlier += ring.headerCells() + algorithm.cellsTaken(old.body);
      Generation fresh = new Generation(old.number + 1, state, processes.size());
      steps += fresh.memories.stream().mapToLong(CountingMemory::takeSteps).sum();
      try {
        firstUse.accept(fresh);
      } finally {
        steps += old.memories.get(me).takeSteps() + fresh.memories.get(me).takeSteps();
        current = fresh;
        awaitNone(mark -> mark != IDLE && mark / 2 == old.number);
        ring.erase(old.number);
      }
    }

    /** Marks the generation first and checks it after, so that a renewal sees one or the other. */
    private Generation enter(int writing) {
      while (true) {
        Generation generation = current;
        marks.set(me * MARK_SPACING, 2 * generation.number + writing);
        if (current == generation) {
          return generation;
        }
      }
    }

    private void leave(Generation generation) {
      steps += generation.memories.get(me).takeSteps();
      marks.set(me * MARK_SPACING, IDLE);
    }

    @SuppressWarnings("ThreadPriorityCheck") // The awaited thread may need this one's core.
    private void awaitNone(LongPredicate inTheWay) {
      for (int process = 0; process < processes.size(); process++) {
        while (inTheWay.test(marks.get(process * MARK_SPACING))) {
          Thread.yield();
        }
      }
    }
  }
}
