package dev.womsim.womcodes.table;

import dev.womsim.womcodes.code.Bits;
import dev.womsim.womcodes.code.WomCode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A code that lists the words of each value. Of the words that keep the set cells, a write takes
 * the one that is sure of the most further writes, and of those the lightest.
 */
public final class TableCode implements WomCode {
  /** The most bits of a value. */
  public static final int MAX_BITS = 12;

  /** The most cells of a word. */
  public static final int MAX_CELLS = 62;

  /** The most words of all values together. */
  public static final int MAX_WORDS = 1 << 14;

  private final String name;
  private final int bits;
  private final int cells;
  private final int claimedWrites;

  // All words in ascending order, and the value of each.
  private final long[] sorted;
  private final int[] valuesOfSorted;

  /** The words of each value, in the order of choice. */
  private final long[][] words;

  /**
   * Takes a table as it is, right or wrong, within the limits above.
   *
   * @param claimedWrites what {@link #sureWrites} is to return
   * @param values the value of each word, whose first cell is its most significant bit
   * @throws IllegalArgumentException if the table passes a limit, or a word or value its width
   */
  public TableCode(String name, int bits, int cells, int claimedWrites, Map<Long, Integer> values) {
    if (bits < 1
        || bits > MAX_BITS
        || cells < 1
        || cells > MAX_CELLS
        || claimedWrites < 1
        || values.size() > MAX_WORDS
        || values.entrySet().stream()
            .anyMatch(word -> word.getKey() >>> cells != 0 || word.getValue() >>> bits != 0)) {
      throw new IllegalArgumentException(
          name
              + " is impossible: use up to "
              + MAX_BITS
              + " bits, "
              + MAX_CELLS
              + " cells and "
              + MAX_WORDS
              + " words");
    }
    this.name = name;
    this.bits = bits;
    this.cells = cells;
    this.claimedWrites = claimedWrites;
    this.sorted = values.keySet().stream().mapToLong(Long::longValue).sorted().toArray();
    this.valuesOfSorted =
        Arrays.stream(sorted).mapToInt(word -> values.getOrDefault(word, 0)).toArray();
    this.words = inOrderOfChoice(values, 1 << bits);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int dataBits() {
    return bits;
  }

  @Override
  public int cells() {
    return cells;
  }

  @Override
  public int sureWrites() {
    return claimedWrites;
  }

  @Override
  public boolean write(byte[] data, long dataAt, byte[] group, long cellAt) {
    long set = Bits.get(group, cellAt, cells);
    int value = (int) Bits.get(data, dataAt, bits);
    if (valueOf(set, -1) == value) {
      return true;
    }
    for (long word : words[value]) {
      if ((set & ~word) == 0) {
        Bits.put(group, cellAt, cells, word);
        return true;
      }
    }
    return false;
  }

  /** Cells that are no word read as 0. */
  @Override
  public void read(byte[] group, long cellAt, byte[] data, long dataAt) {
    Bits.put(data, dataAt, bits, valueOf(Bits.get(group, cellAt, cells), 0));
  }

  private int valueOf(long word, int otherwise) {
    int place = Arrays.binarySearch(sorted, word);
    return place < 0 ? otherwise : valuesOfSorted[place];
  }

  private static long[][] inOrderOfChoice(Map<Long, Integer> values, int valueCount) {
    long[] heaviestFirst =
        values.keySet().stream()
            .sorted(
                Comparator.<Long>comparingInt(Long::bitCount)
                    .thenComparing(word -> word)
                    .reversed())
            .mapToLong(Long::longValue)
            .toArray();
    int[] valueOf =
        Arrays.stream(heaviestFirst).mapToInt(word -> values.getOrDefault(word, 0)).toArray();
    // The writes that each word is sure of: for the worst other value, those of its best word.
    int[] further = new int[heaviestFirst.length];
    for (int i = 0; i < further.length; i++) {
      int[] best = new int[valueCount];
      for (int next = 0; next < i; next++) {
        if ((heaviestFirst[i] & ~heaviestFirst[next]) == 0) {
          best[valueOf[next]] = Math.max(best[valueOf[next]], 1 + further[next]);
        }
      }
      best[valueOf[i]] = Integer.MAX_VALUE;
      further[i] = Arrays.stream(best).min().orElseThrow();
    }
    long[][] words = new long[valueCount][];
    Arrays.setAll(
        words,
        value ->
            IntStream.range(0, further.length)
                .filter(i -> valueOf[i] == value)
                .boxed()
                .sorted(
                    Comparator.<Integer>comparingInt(i -> further[i])
                        .thenComparing(i -> i)
                        .reversed())
                .mapToLong(i -> heaviestFirst[i])
                .toArray());
    return words;
  }
}
