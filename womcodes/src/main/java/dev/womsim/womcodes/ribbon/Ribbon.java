package dev.womsim.womcodes.ribbon;

import dev.womsim.device.ftl.ReuseCode;
import java.math.BigInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * One write over cells in any state, which needs hardly more free cells than it has bits. Two pages
 * of random data are half free, so with their spare bytes they take one page, which a polar code of
 * that length cannot do.
 *
 * <p>The cells are shuffled and cut in two. Bit <i>j</i> of the message is cell <i>j</i> of the
 * first part, XOR a random half of a window of the second that slides along with <i>j</i>. Each set
 * cell of the first part is then an equation for the free cells of the second. As the equations
 * form a band, Gaussian elimination takes time in proportion to their number.
 *
 * <p>An instance has one thread's work space, for any sizes. Images rely on the shuffle and the
 * band.
 */
public final class Ribbon implements ReuseCode {
  /** The words of a window. */
  private static final int WIDTH = Band.WIDTH;

  /** The rows of the band, which repeat. */
  private static final int PERIOD = 1 << 12;

  private static final long[] ROWS =
      LongStream.rangeClosed(1, WIDTH * PERIOD).map(Ribbon::mix).toArray();

  /**
   * The shuffle takes the bytes in steps of about this share of them, which spreads any run evenly.
   */
  private static final double GOLDEN = 0.618;

  private int messageBytes;
  private int[] shuffle = new int[0];
  private int unshuffle;
  private int windows;

  // The two parts in the papers' polarity, and the free cells of the second.
  private long[] first = new long[0];
  private long[] second = new long[0];
  private long[] free = new long[0];

  /** The cells of the second part that a write sets. */
  private long[] added = new long[0];

  private Band band = new Band(0);

  /** Returns a new work space. */
  public Ribbon() {}

  @Override
  public boolean write(byte[] message, byte[] cells) {
    load(message.length, cells);
    int freeBytes = cells.length - messageBytes;
    for (int word = 0; word * Long.BYTES < freeBytes; word++) {
      int bytes = Math.min(Long.BYTES, freeBytes - word * Long.BYTES);
      free[word] = ~second[word] & -1L >>> (Long.SIZE - bytes * Byte.SIZE);
    }
    if (weight(first) > weight(free)) {
      return false;
    }
    band.clear();
    for (int at = 0; at < messageBytes; at++) {
      if (!addEquations(at, message[at])) {
        return false;
      }
    }
    band.solve(added);
    for (int word = 0; word < second.length; word++) {
      second[word] |= added[word];
    }
    for (int at = 0; at < messageBytes; at++) {
      first[at / Long.BYTES] |= ((message[at] ^ parities(at)) & 0xFFL) << (at * Byte.SIZE);
    }
    for (int at = 0; at < cells.length; at++) {
      cells[shuffle[at]] =
          (byte) ~(at < messageBytes ? byteOf(first, at) : byteOf(second, at - messageBytes));
    }
    return true;
  }

  @Override
  public void read(byte[] cells, byte[] message) {
    load(message.length, cells);
    decode(message, 0, messageBytes);
  }

  @Override
  public void readAgain(byte[] cells, int changed, byte[] message) {
    int at = (int) ((long) changed * unshuffle % cells.length);
    boolean inFirst = at < messageBytes;
    long[] part = inFirst ? first : second;
    int within = inFirst ? at : at - messageBytes;
    int word = within / Long.BYTES;
    part[word] ^= ((byteOf(part, within) ^ ~cells[changed]) & 0xFFL) << (within * Byte.SIZE);
    decode(
        message,
        inFirst ? at : firstByteOf(word - WIDTH + 1),
        inFirst ? at + 1 : firstByteOf(word + 1));
  }

  /** Returns the first byte of the message whose window begins at a word or after it. */
  private int firstByteOf(int word) {
    return Math.min(messageBytes, (Math.max(0, word) * messageBytes + windows - 1) / windows);
  }

  private void decode(byte[] message, int from, int to) {
    for (int at = from; at < to; at++) {
      message[at] = (byte) (byteOf(first, at) ^ parities(at));
    }
  }

  /** Adds an equation for each set cell under a byte of the message, unless one contradicts. */
  private boolean addEquations(int at, byte wanted) {
    int word = windowOf(at);
    int sums = ~(wanted ^ parities(at));
    for (int left = byteOf(first, at) & 0xFF; left != 0; left &= left - 1) {
      int place = Integer.numberOfTrailingZeros(left);
      int row = rowOf(at) + place * WIDTH;
      if (!band.add(
          word,
          ROWS[row] & free[word],
          ROWS[row + 1] & free[word + 1],
          ROWS[row + 2] & free[word + 2],
          ROWS[row + 3] & free[word + 3],
          sums >> place & 1)) {
        return false;
      }
    }
    return true;
  }

  /** Returns what the second part adds to a byte of the message. Its bits share a window. */
  private int parities(int at) {
    int word = windowOf(at);
    long a = second[word];
    long b = second[word + 1];
    long c = second[word + 2];
    long d = second[word + 3];
    int parities = 0;
    for (int place = 0; place < Byte.SIZE; place++) {
      int row = rowOf(at) + place * WIDTH;
      long sum = (ROWS[row] & a) ^ (ROWS[row + 1] & b) ^ (ROWS[row + 2] & c) ^ (ROWS[row + 3] & d);
      parities |= (Long.bitCount(sum) & 1) << place;
    }
    return parities;
  }

  /** Returns where in {@link #ROWS} the eight rows of a byte begin. */
  private static int rowOf(int at) {
    return ((at * Byte.SIZE) & (PERIOD - 1)) * WIDTH;
  }

  private int windowOf(int at) {
    return at * windows / messageBytes;
  }

  private void load(int length, byte[] cells) {
    if (length != messageBytes || cells.length != shuffle.length) {
      resize(length, cells.length);
    }
    load(cells, 0, length, first);
    load(cells, length, cells.length, second);
  }

  private void load(byte[] cells, int from, int to, long[] part) {
    for (int start = from; start < to; start += Long.BYTES) {
      long word = 0;
      for (int at = Math.min(to, start + Long.BYTES) - 1; at >= start; at--) {
        word = word << Byte.SIZE | (~cells[shuffle[at]] & 0xFF);
      }
      part[(start - from) / Long.BYTES] = word;
    }
  }

  private void resize(int length, int cellBytes) {
    int step = (int) (GOLDEN * cellBytes);
    while (!BigInteger.valueOf(step).gcd(BigInteger.valueOf(cellBytes)).equals(BigInteger.ONE)) {
      step++;
    }
    long stride = step;
    int words = (cellBytes - length + Long.BYTES - 1) / Long.BYTES;
    messageBytes = length;
    shuffle = IntStream.range(0, cellBytes).map(at -> (int) (at * stride % cellBytes)).toArray();
    unshuffle = BigInteger.valueOf(step).modInverse(BigInteger.valueOf(cellBytes)).intValue();
    windows = Math.max(1, words - WIDTH + 1);
    first = new long[(length + Long.BYTES - 1) / Long.BYTES];
    second = new long[words + WIDTH];
    free = new long[second.length];
    added = new long[second.length];
    band = new Band(words);
  }

  private static int weight(long[] words) {
    int weight = 0;
    for (long word : words) {
      weight += Long.bitCount(word);
    }
    return weight;
  }

  private static int byteOf(long[] words, int at) {
    return (int) (words[at / Long.BYTES] >>> (at * Byte.SIZE));
  }

  /** Gives well-mixed bits for a number, the same on every JVM. */
  private static long mix(long number) {
    long mixed = number;
    for (int round = 0; round < 3; round++) {
      mixed *= 0x9E37_79B9_7F4A_7C15L;
      mixed ^= mixed >>> Integer.SIZE;
    }
    return mixed;
  }
}
