package dev.womsim.womcodes.ribbon;

import dev.womsim.device.ftl.ReuseCode;
import java.math.BigInteger;
import java.util.Arrays;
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
  private int cellBytes;

  /** The step of the shuffle, and its inverse or 0. */
  private int step;

  private int unshuffle;
  private int secondWords;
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
    Arrays.fill(free, 0);
    Arrays.fill(added, 0);
    for (int word = 0; word * Long.BYTES < freeBytes; word++) {
      int bytes = Math.min(Long.BYTES, freeBytes - word * Long.BYTES);
      free[word] = ~second[word] & -1L >>> (Long.SIZE - bytes * Byte.SIZE);
    }
    if (weight(first) > weight(free)) {
      return false;
    }
    band.clear(secondWords);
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
    for (int at = 0, place = 0; at < cells.length; at++, place = after(place)) {
      cells[place] =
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
    if (unshuffle == 0) {
      unshuffle = BigInteger.valueOf(step).modInverse(BigInteger.valueOf(cellBytes)).intValue();
    }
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
    if (length != messageBytes || cells.length != cellBytes) {
      resize(length, cells.length);
    }
    load(cells, 0, length, first);
    load(cells, length, cells.length, second);
  }

  private void load(byte[] cells, int from, int to, long[] part) {
    int place = (int) ((long) from * step % cellBytes);
    int words = 0;
    for (int start = from; start < to; start += Long.BYTES) {
      long word = 0;
      for (int i = 0; i < Math.min(Long.BYTES, to - start); i++, place = after(place)) {
        word |= (~cells[place] & 0xFFL) << (i * Byte.SIZE);
      }
      part[words++] = word;
    }
    Arrays.fill(part, words, part.length, 0);
  }

  /** Returns the byte that the shuffle takes after another. */
  private int after(int place) {
    return place + step < cellBytes ? place + step : place + step - cellBytes;
  }

  /** The work space only grows, since packed slots have another size each time. */
  private void resize(int length, int size) {
    messageBytes = length;
    cellBytes = size;
    step = (int) (GOLDEN * size);
    while (gcd(step, size) != 1) {
      step++;
    }
    unshuffle = 0;
    secondWords = (size - length + Long.BYTES - 1) / Long.BYTES;
    windows = Math.max(1, secondWords - WIDTH + 1);
    if (first.length * Long.BYTES < length) {
      first = new long[(length + Long.BYTES - 1) / Long.BYTES];
    }
    if (second.length < secondWords + WIDTH) {
      second = new long[secondWords + WIDTH];
      free = new long[second.length];
      added = new long[second.length];
      band = new Band(secondWords);
    }
  }

  private static int gcd(int one, int other) {
    return other == 0 ? one : gcd(other, one % other);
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
