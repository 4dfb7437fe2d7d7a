package dev.womsim.registers.max;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.OutOfCellsException;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.MaxRegister;
import dev.womsim.registers.word.Widths;
import java.util.stream.LongStream;

/**
 * A max register as a tree of one-bit switches (Aspnes, Attiya and Censor-Hillel, Algorithm 1).
 * Linearizable. A read takes a step for each switch on its value's path, and a write at most that.
 *
 * <p>A node stands for a range of values and splits it in two. Its switch is the cell of the last
 * value on its left, so any tree for v values takes the first v − 1 cells. A switch that no value
 * within the capacity would set is known to be clear, and is not read.
 *
 * <p>In the unbounded tree a read of v takes 2⌊log₂(v + 1)⌋ + 1 steps, the length of the paper's
 * codewords; its formula has a ceiling in place of the floor. That tree ends where the cells do.
 * After a renewal it holds the distance from the carried value.
 */
public final class SwitchTree implements MaxRegister {
  private static final long OPEN_END = Long.MAX_VALUE;

  private final long values;
  private final long end;

  private SwitchTree(long values, long end) {
    this.values = values;
    this.end = end;
  }

  /** Returns the balanced tree (section 2.1). For 2<sup>k</sup> values a read takes k steps. */
  public static SwitchTree balanced(long values) {
    return new SwitchTree(values, values);
  }

  /**
   * Returns Bentley and Yao's tree B<sub>1</sub> (section 2.2), as far as it fits: a spine whose
   * node at level d has a balanced tree of 2<sup>d</sup> values on its left. Reading v takes
   * 2⌊log₂(v + 1)⌋ + 1 steps. Writers can push a reader down the spine for as long as there is one.
   */
  public static SwitchTree unbounded(long values) {
    return new SwitchTree(values, OPEN_END);
  }

  /** Returns the cells that the tree needs. */
  public long cells() {
    return values - 1;
  }

  /** Returns the largest value written. */
  public long readMax(Memory memory) {
    return readMax(memory, 0, end);
  }

  /**
   * Records a value.
   *
   * @throws OutOfCellsException if the tree does not reach that far
   */
  public void writeMax(Memory memory, long value) {
    if (value >= values) {
      throw new OutOfCellsException("the tree ends at " + (values - 1) + ", short of " + value);
    }
    writeMax(memory, 0, end, value);
  }

  /** Reads the switch at one level of the spine of an unbounded tree: one step of a read. */
  public boolean isPastLevel(Memory memory, int level) {
    return isSwitched(memory, Widths.largest(level + 1));
  }

  /** Ends a read that found the spine switched up to this level, and no further. */
  public long readAtLevel(Memory memory, int level) {
    return readMax(memory, Widths.largest(level), Widths.largest(level + 1));
  }

  /** Tells whether the switch just below a value is set, which a write of it sets first. */
  public boolean isSwitched(Memory memory, long firstOnTheRight) {
    return firstOnTheRight < values && memory.read(firstOnTheRight - 1);
  }

  @Override
  public Handle join(int process, Memory memory) {
    return Handle.of(() -> readMax(memory), value -> writeMax(memory, value));
  }

  @Override
  public boolean isSettled(Memory memory, long[] start) {
    return !hasSwitchAboveValue(memory, cells());
  }

  /** Tells whether a write of up to so much more than the value was stopped short of the root. */
  public boolean hasSwitchAboveValue(Memory memory, long reach) {
    long value = readMax(memory);
    return LongStream.range(value, Math.min(cells(), value + reach)).anyMatch(memory::read);
  }

  @Override
  public long cellsTaken(Memory memory) {
    return end == OPEN_END ? readMax(memory) : cells();
  }

  private long readMax(Memory memory, long from, long to) {
    if (to - from == 1) {
      return from;
    }
    long split = split(from, to);
    return isSwitched(memory, split) ? readMax(memory, split, to) : readMax(memory, from, split);
  }

  private void writeMax(Memory memory, long from, long to, long value) {
    if (to - from == 1) {
      return;
    }
    long split = split(from, to);
    if (value >= split) {
      writeMax(memory, split, to, value);
      memory.set(split - 1);
    } else if (!isSwitched(memory, split)) {
      writeMax(memory, from, split, value);
    }
  }

  private static long split(long from, long to) {
    return to == OPEN_END ? 2 * from + 1 : from + (to - from) / 2;
  }
}
