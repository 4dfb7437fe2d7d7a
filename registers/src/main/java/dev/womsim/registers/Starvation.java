package dev.womsim.registers;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.OutOfCellsException;
import dev.womsim.registers.object.Algorithm;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.rewritable.Bank;
import dev.womsim.registers.rewritable.Construction;
import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * What a starving schedule does to an algorithm: before each step of one process, the other writers
 * finish several writes. A wait-free operation ends in spite of that. One that ends here may still
 * be starved by another schedule.
 *
 * <p>The schedule has up to four writes before each step of one reader, and then of one writer, at
 * the algorithm's default dimensions. To starve {@code timestamp} or {@code max-unbounded}, the
 * writes between two steps would have to keep doubling.
 *
 * @param readSteps the longest read, up to {@link #STEP_LIMIT}
 * @param writeSteps the longest write, or 0 if there is only one writer
 */
public record Starvation(long readSteps, long writeSteps) {
  /** An operation that takes so many steps is starved. */
  public static final int STEP_LIMIT = 5_000;

  private static final int WRITES_A_STEP = 4;

  /**
   * The writes in which a max register crosses its range, so that it moves during the operations.
   */
  private static final int RISING_WRITES = 100;

  private static final int OPERATIONS = 3;
  private static final long CELLS = 1 << 20;

  /** Runs the schedule against a reader and against a writer, at the design's usual dimensions. */
  public static Starvation of(Design design) {
    Dimensions dimensions = design.defaults();
    return new Starvation(
        new Race(design, dimensions.writers()).longestOperation(),
        dimensions.writers() > 1 ? new Race(design, 0).longestOperation() : 0);
  }

  /** Tells whether an operation reached the limit. */
  public boolean isStarved() {
    return Math.max(readSteps, writeSteps) >= STEP_LIMIT;
  }

  private static final class Race {
    private final Design design;
    private final Dimensions dimensions;
    private final int victim;
    private final List<Handle> handles;
    private final SplittableRandom random = new SplittableRandom(1);
    private boolean racing;
    private long steps;
    private long writes;

    Race(Design design, int victim) {
      this.design = design;
      this.dimensions = design.defaults();
      this.victim = victim;
      this.handles =
          IntStream.range(0, dimensions.processes())
              .mapToObj(design.isConstruction() ? onBank() : onCells())
              .toList();
    }

    long longestOperation() {
      long longest = 0;
      racing = true;
      try {
        for (int operation = 0; operation < OPERATIONS; operation++) {
          steps = 0;
          if (victim < dimensions.writers()) {
            write(victim);
          } else {
            handles.get(victim).readWide();
          }
          longest = Math.max(longest, steps);
        }
        return longest;
      } catch (CancellationException starved) {
        return STEP_LIMIT;
      }
    }

    private void beforeStep() {
      if (racing && ++steps >= STEP_LIMIT) {
        throw new CancellationException();
      }
      for (int i = 0; racing && i < WRITES_A_STEP; i++) {
        int writer = (int) (writes++ % dimensions.writers());
        if (writer != victim) {
          write(writer);
        }
      }
    }

    private void write(int writer) {
      double progress = Math.min(1, (double) writes / RISING_WRITES);
      try {
        handles.get(writer).write(design.type().sample(dimensions, writer, progress, random));
      } catch (OutOfCellsException e) {
        // This writer can hold up nobody.
      }
    }

    private IntFunction<Handle> onCells() {
      Memory memory = Memory.onHeap(CELLS);
      Algorithm algorithm = design.build(dimensions, CELLS).revised();
      return process ->
          algorithm.join(
              process, process == victim ? new SlowMemory(memory, this::beforeStep) : memory);
    }

    private IntFunction<Handle> onBank() {
      Construction construction = design.construct(dimensions);
      List<Bank> banks = Bank.onHeap(construction.layout(), dimensions.processes());
      return process ->
          construction.join(
              process,
              process == victim
                  ? new SlowBank(banks.get(process), this::beforeStep)
                  : banks.get(process));
    }
  }

  private record SlowMemory(Memory inner, Runnable beforeStep) implements Memory {
    @Override
    public long cells() {
      return inner.cells();
    }

    @Override
    public boolean read(long cell) {
      beforeStep.run();
      return inner.read(cell);
    }

    @Override
    public void set(long cell) {
      beforeStep.run();
      inner.set(cell);
    }
  }

  private record SlowBank(Bank inner, Runnable beforeStep) implements Bank {
    @Override
    public BigInteger readWide(int register) {
      beforeStep.run();
      return inner.readWide(register);
    }

    @Override
    public void writeWide(int register, BigInteger value) {
      beforeStep.run();
      inner.writeWide(register, value);
    }
  }
}
