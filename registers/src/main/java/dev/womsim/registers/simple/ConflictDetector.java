package dev.womsim.registers.simple;

import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.object.Algorithm;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.Renewable;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Tells whether two different values have been written (after Aspnes and Ellen, as footnote 1 of
 * Aspnes, Censor-Hillel and Yaakobi gives it). Each bit of a value has a cell for 0 and a cell for
 * 1, and two values differ if some bit has both set. Linearizable and wait-free, for any number of
 * writers: 2m cells, m steps a write, and at most 2m a read.
 *
 * <p>The state is the bits that have been seen as 0, and those that have been seen as 1.
 *
 * <p>A write only sets its cells. Unlike in the original, looking for a conflict is left to a read.
 */
public record ConflictDetector(int bits) implements Renewable {
  @Override
  public Handle join(int process, Memory memory) {
    return startingAt(new long[2]).join(process, memory);
  }

  @Override
  public Algorithm startingAt(long[] state) {
    return (process, memory) -> new Participant(memory, state);
  }

  @Override
  public int stateWords() {
    return 2;
  }

  @Override
  public long cellsTaken(Memory memory) {
    return 2L * bits;
  }

  private final class Participant implements Handle {
    private final Memory memory;
    private final long[] start;

    Participant(Memory memory, long[] start) {
      this.memory = memory;
      this.start = start;
    }

    @Override
    public long read() {
      return IntStream.range(0, bits).anyMatch(bit -> isSeen(bit, 0) && isSeen(bit, 1)) ? 1 : 0;
    }

    @Override
    public void write(long value) {
      memory.setAll(LongStream.range(0, bits).map(bit -> 2 * bit + (value >>> bit & 1)).toArray());
    }

    @Override
    public long[] state() {
      return new long[] {seenAs(0), seenAs(1)};
    }

    private long seenAs(int digit) {
      return IntStream.range(0, bits)
          .filter(bit -> isSeen(bit, digit))
          .mapToLong(bit -> 1L << bit)
          .sum();
    }

    private boolean isSeen(int bit, int digit) {
      return (start[digit] >>> bit & 1) == 1 || memory.read(2L * bit + digit);
    }
  }
}
