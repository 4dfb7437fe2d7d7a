package dev.womsim.womcodes.polar;

import dev.womsim.womcodes.code.Bits;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Any number of bits in any number of cells, as part of the cells' polar transform. */
final class PolarBlock {
  /** The most cells, which keeps the sums of a search within an int. */
  static final int MAX_CELLS = 1 << 17;

  private static final int ATTEMPTS = 4;

  /** With more bits than this for each free cell, sparing would leave too few for another write. */
  private static final double MOST_SPARING_RATE = 0.78;

  private PolarBlock() {}

  /** Returns false, with no cell changed, if it finds no way. */
  static boolean write(byte[] data, long dataAt, int bits, byte[] cells, long cellAt, int count) {
    long[] set = load(cells, cellAt, count);
    Demand demand = new Demand(count, bits, Scrambler.scramble(data, dataAt, bits));
    if (demand.isMetBy(set)) {
      return true;
    }
    int free = count - Arrays.stream(set).mapToInt(Long::bitCount).sum();
    if (bits > free) {
      return false;
    }
    long[] found =
        IntStream.range(0, bits > MOST_SPARING_RATE * free ? 0 : ATTEMPTS)
            .mapToObj(attempt -> SparingSearch.run(demand, set, count, attempt))
            .filter(tried -> keeps(set, tried, count))
            .findFirst()
            .or(() -> LastResort.run(demand, set, count))
            .orElse(null);
    if (found == null) {
      return false;
    }
    for (int cell = 0; cell < count; cell += Long.SIZE) {
      int width = Math.min(Long.SIZE, count - cell);
      Bits.put(cells, cellAt + cell, width, found[cell / Long.SIZE] >>> (Long.SIZE - width));
    }
    return true;
  }

  static void read(byte[] cells, long cellAt, int count, byte[] data, long dataAt, int bits) {
    long[] words = load(cells, cellAt, count);
    Transform.apply(words);
    Ranking ranking = Ranking.of(count, bits);
    long[] message = new long[(bits + Long.SIZE - 1) / Long.SIZE];
    for (int bit = 0; bit < bits; bit++) {
      Transform.or(message, bit, Transform.bit(words, ranking.indexOf(bit)));
    }
    Scrambler.unscramble(message, data, dataAt, bits);
  }

  /** Tells whether a try keeps the set cells, and the zeros past the last. */
  private static boolean keeps(long[] set, long[] tried, int count) {
    for (int i = 0; i < set.length; i++) {
      int real = Math.max(0, count - i * Long.SIZE);
      long past = real >= Long.SIZE ? 0 : -1L >>> real;
      if ((set[i] & ~tried[i]) != 0 || (tried[i] & past) != 0) {
        return false;
      }
    }
    return true;
  }

  private static long[] load(byte[] cells, long cellAt, int count) {
    long[] words = new long[Transform.sizeFor(count) / Long.SIZE];
    for (int cell = 0; cell < count; cell += Long.SIZE) {
      int width = Math.min(Long.SIZE, count - cell);
      words[cell / Long.SIZE] = Bits.get(cells, cellAt + cell, width) << (Long.SIZE - width);
    }
    return words;
  }
}
