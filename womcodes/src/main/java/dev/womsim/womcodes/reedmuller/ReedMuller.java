package dev.womsim.womcodes.reedmuller;

import dev.womsim.womcodes.code.Bits;
import dev.womsim.womcodes.code.UnequalCode;
import java.util.stream.IntStream;

/**
 * The two-write coset code of Yaakobi, Kayser, Siegel, Vardy and Wolf, on the Reed–Muller code
 * [16,5,8]. The second write stores 11 bits as the cells' syndrome. The first may leave any pattern
 * whose free cells can still make every syndrome, and there are 5065 of those.
 *
 * <p>With 11 bits at both writes, the first needs only the 2048 lightest patterns. None has over
 * four cells, and a second write can always leave more, so the cells tell which write it was.
 */
public final class ReedMuller implements UnequalCode {
  private static final int CELLS = 16;
  private static final int BITS = 11;
  private static final int MOST_CELLS_OF_FIRST = 4;

  /** The parity checks: the products of up to two of the four bits of a cell's number. */
  private static final int[] CHECKS =
      IntStream.range(0, CELLS)
          .filter(product -> Integer.bitCount(product) <= 2)
          .map(
              product ->
                  IntStream.range(0, CELLS)
                      .map(cell -> (cell & product) == product ? 1 << cell : 0)
                      .sum())
          .toArray();

  /** The 32 patterns of each syndrome, lightest first. */
  private static final int[][] COSETS = cosets();

  /** The patterns of a first write, lightest first, and the place of each among them. */
  private static final int[] FIRST =
      lightestFirst().filter(ReedMuller::leavesAllSyndromes).toArray();

  private static final char[] PLACES = places();

  /** Returns the code, which has no parameters. */
  public ReedMuller() {}

  @Override
  public String name() {
    return "rm";
  }

  @Override
  public int dataBits() {
    return BITS;
  }

  @Override
  public int cells() {
    return CELLS;
  }

  @Override
  public int sureWrites() {
    return 2;
  }

  @Override
  public boolean write(byte[] data, long dataAt, byte[] cells, long cellAt) {
    int set = (int) Bits.get(cells, cellAt, CELLS);
    int value = (int) Bits.get(data, dataAt, BITS);
    if (valueOf(set) == value) {
      return true;
    }
    long next = writeAs(0, value, set);
    next = next == NO_WAY ? covering(set, value, MOST_CELLS_OF_FIRST + 1) : next;
    if (next != NO_WAY) {
      Bits.put(cells, cellAt, CELLS, next);
    }
    return next != NO_WAY;
  }

  @Override
  public void read(byte[] cells, long cellAt, byte[] data, long dataAt) {
    Bits.put(data, dataAt, BITS, valueOf((int) Bits.get(cells, cellAt, CELLS)));
  }

  @Override
  public int values(int write) {
    return write == 0 ? FIRST.length : COSETS.length;
  }

  @Override
  public long writeAs(int write, int value, long cells) {
    if (write > 0) {
      return covering((int) cells, value, 0);
    }
    return (cells & ~FIRST[value]) == 0 ? FIRST[value] : NO_WAY;
  }

  @Override
  public int readAs(int write, long cells) {
    return write == 0 ? PLACES[(int) cells] : syndrome((int) cells);
  }

  private int valueOf(int set) {
    return readAs(Integer.bitCount(set) <= MOST_CELLS_OF_FIRST ? 0 : 1, set) % COSETS.length;
  }

  private static long covering(int set, int syndrome, int leastCells) {
    for (int pattern : COSETS[syndrome]) {
      if ((set & ~pattern) == 0 && Integer.bitCount(pattern) >= leastCells) {
        return pattern;
      }
    }
    return NO_WAY;
  }

  private static int syndrome(int pattern) {
    int syndrome = 0;
    for (int check : CHECKS) {
      syndrome = syndrome << 1 | (Integer.bitCount(pattern & check) & 1);
    }
    return syndrome;
  }

  /** Tells whether the syndromes of the free cells have full rank. */
  private static boolean leavesAllSyndromes(int pattern) {
    int[] basis = new int[BITS];
    int rank = 0;
    for (int cell = 0; cell < CELLS && Integer.bitCount(pattern) <= CELLS - BITS; cell++) {
      int rest = syndrome(~pattern & 1 << cell);
      for (int i = 0; i < rank; i++) {
        rest = Math.min(rest, rest ^ basis[i]);
      }
      if (rest != 0) {
        basis[rank++] = rest;
      }
    }
    return rank == BITS;
  }

  private static IntStream lightestFirst() {
    return IntStream.range(0, 1 << CELLS)
        .map(pattern -> Integer.bitCount(pattern) << CELLS | pattern)
        .sorted()
        .map(ranked -> ranked % (1 << CELLS));
  }

  private static int[][] cosets() {
    int[][] cosets = new int[1 << BITS][1 << (CELLS - BITS)];
    int[] filled = new int[cosets.length];
    lightestFirst()
        .forEach(pattern -> cosets[syndrome(pattern)][filled[syndrome(pattern)]++] = pattern);
    return cosets;
  }

  private static char[] places() {
    char[] places = new char[1 << CELLS];
    for (int place = 0; place < FIRST.length; place++) {
      places[FIRST[place]] = (char) place;
    }
    return places;
  }
}
