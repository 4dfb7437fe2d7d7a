package dev.womsim.womcodes.polar;

import dev.womsim.womcodes.code.Bits;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Any number of bits in any number of cells, as part of the cells' polar transform. An instance is
 * one thread's work space for one size of transform.
 */
final class PolarBlock {
  /** The most cells, which keeps the sums of a search within an int. */
  static final int MAX_CELLS = 1 << 17;

  private static final int ATTEMPTS = 4;

  /** With more bits than this for each free cell, sparing would leave too few for another write. */
  private static final double MOST_SPARING_RATE = 0.78;

  private static final ThreadLocal<@Nullable PolarBlock[]> BY_DEPTH =
      ThreadLocal.withInitial(() -> new PolarBlock[Integer.SIZE]);

  private final long[] set;
  private final long[] found;
  private final long[] message;
  private final Demand demand;
  private final SparingSearch sparing;
  private final LastResort lastResort;

  private PolarBlock(int size) {
    set = new long[size / Long.SIZE];
    found = new long[set.length];
    message = new long[set.length];
    demand = new Demand(size);
    sparing = new SparingSearch(demand, size);
    lastResort = new LastResort(demand, size);
  }

  /** Returns false, with no cell changed, if it finds no way. */
  static boolean write(byte[] data, long dataAt, int bits, byte[] cells, long cellAt, int count) {
    PolarBlock block = spaceFor(count);
    block.load(cells, cellAt, count);
    Scrambler.scramble(data, dataAt, bits, block.message);
    block.demand.ask(Ranking.of(count, bits), block.message, bits);
    if (block.demand.isMetBy(block.set)) {
      return true;
    }
    if (!block.search(bits, count)) {
      return false;
    }
    block.store(cells, cellAt, count);
    return true;
  }

  static void read(byte[] cells, long cellAt, int count, byte[] data, long dataAt, int bits) {
    PolarBlock block = spaceFor(count);
    block.load(cells, cellAt, count);
    Transform.apply(block.set);
    Ranking.of(count, bits).gather(block.set, block.message, bits);
    Scrambler.unscramble(block.message, data, dataAt, bits);
  }

  private static PolarBlock spaceFor(int count) {
    int size = Transform.sizeFor(count);
    int depth = Integer.numberOfTrailingZeros(size);
    @Nullable PolarBlock[] blocks = BY_DEPTH.get();
    PolarBlock block = blocks[depth];
    if (block == null) {
      block = new PolarBlock(size);
      blocks[depth] = block;
    }
    return block;
  }

  private boolean search(int bits, int count) {
    int free = count;
    for (long word : set) {
      free -= Long.bitCount(word);
    }
    if (bits > free) {
      return false;
    }
    int attempts = bits > MOST_SPARING_RATE * free ? 0 : ATTEMPTS;
    for (int attempt = 0; attempt < attempts; attempt++) {
      sparing.run(set, count, attempt, found);
      if (keepsCells(count)) {
        return true;
      }
    }
    return lastResort.run(set, count, found);
  }

  /** Tells whether what was found keeps the set cells, and the zeros past the last. */
  private boolean keepsCells(int count) {
    for (int i = 0; i < set.length; i++) {
      if ((set[i] & ~found[i]) != 0 || (found[i] & Transform.past(count, i)) != 0) {
        return false;
      }
    }
    return true;
  }

  private void load(byte[] cells, long cellAt, int count) {
    Arrays.fill(set, 0);
    for (int cell = 0; cell < count; cell += Long.SIZE) {
      int width = Math.min(Long.SIZE, count - cell);
      set[cell / Long.SIZE] = Bits.get(cells, cellAt + cell, width) << (Long.SIZE - width);
    }
  }

  private void store(byte[] cells, long cellAt, int count) {
    for (int cell = 0; cell < count; cell += Long.SIZE) {
      int width = Math.min(Long.SIZE, count - cell);
      Bits.put(cells, cellAt + cell, width, found[cell / Long.SIZE] >>> (Long.SIZE - width));
    }
  }
}
