package dev.womsim.womcodes.ribbon;

import dev.womsim.device.ftl.ReuseCode;
import java.math.BigInteger;
import java.util.Arrays;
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
  private static final int WIDTH = 4;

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

  /** For each cell of the second part, the equation that begins there: its words, and its sum. */
  private long[] equations = new long[0];

  private byte[] sums = new byte[0];

  /** Returns a new work space. */
  public Ribbon() {}

  @Override
  public boolean write(byte[] message, byte[] cells) {
    load(message.length, cells);
    Arrays.fill(free, 0);
    for (int at = 0; at < cells.length - messageBytes; at++) {
      free[at / Long.BYTES] |= (cells[shuffle[messageBytes + at]] & 0xFFL) << (at * Byte.SIZE);
    }
    int bits = messageBytes * Byte.SIZE;
    if (weight(first) > weight(free)) {
      return false;
    }
    Arrays.fill(equations, 0);
    for (int bit = 0; bit < bits; bit++) {
      if ((first[bit / Long.SIZE] >>> bit & 1) == 1
          && !add(bit, 1 ^ bitOf(message, bit) ^ parity(bit))) {
        return false;
      }
    }
    solve();
    for (int bit = 0; bit < bits; bit++) {
      first[bit / Long.SIZE] |= (long) (bitOf(message, bit) ^ parity(bit)) << bit;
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
      int parities = 0;
      for (int place = 0; place < Byte.SIZE; place++) {
        parities |= parity(at * Byte.SIZE + place) << place;
      }
      message[at] = (byte) (byteOf(first, at) ^ parities);
    }
  }

  /** Adds the equation of a bit, less those before it. Returns false if it contradicts them. */
  private boolean add(int bit, int wanted) {
    int word = windowOf(bit);
    int row = bit % PERIOD * WIDTH;
    long a = ROWS[row] & free[word];
    long b = ROWS[row + 1] & free[word + 1];
    long c = ROWS[row + 2] & free[word + 2];
    long d = ROWS[row + 3] & free[word + 3];
    int sum = wanted;
    while ((a | b | c | d) != 0) {
      if (a == 0) {
        a = b;
        b = c;
        c = d;
        d = 0;
        word++;
        continue;
      }
      int cell = word * Long.SIZE + Long.numberOfTrailingZeros(a);
      int at = cell * WIDTH;
      if (equations[at] == 0) {
        equations[at] = a;
        equations[at + 1] = b;
        equations[at + 2] = c;
        equations[at + 3] = d;
        sums[cell] = (byte) sum;
        return true;
      }
      a ^= equations[at];
      b ^= equations[at + 1];
      c ^= equations[at + 2];
      d ^= equations[at + 3];
      sum ^= sums[cell];
    }
    return sum == 0;
  }

  /** Substitutes backwards. A free cell at which no equation begins stays free. */
  private void solve() {
    for (int cell = sums.length - 1; cell >= 0; cell--) {
      if (equations[cell * WIDTH] != 0) {
        long sum = sums[cell] ^ product(equations, cell * WIDTH, cell / Long.SIZE);
        second[cell / Long.SIZE] |= sum << cell;
      }
    }
  }

  private int parity(int bit) {
    return product(ROWS, bit % PERIOD * WIDTH, windowOf(bit));
  }

  private int product(long[] rows, int row, int word) {
    long sum = 0;
    for (int i = 0; i < WIDTH; i++) {
      sum ^= rows[row + i] & second[word + i];
    }
    return Long.bitCount(sum) & 1;
  }

  private int windowOf(int bit) {
    return bit / Byte.SIZE * windows / messageBytes;
  }

  private void load(int length, byte[] cells) {
    if (length != messageBytes || cells.length != shuffle.length) {
      resize(length, cells.length);
    }
    Arrays.fill(first, 0);
    Arrays.fill(second, 0);
    for (int at = 0; at < cells.length; at++) {
      long[] part = at < length ? first : second;
      int within = at < length ? at : at - length;
      part[within / Long.BYTES] |= (~cells[shuffle[at]] & 0xFFL) << (within * Byte.SIZE);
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
    sums = new byte[words * Long.SIZE];
    equations = new long[sums.length * WIDTH];
  }

  private static int weight(long[] words) {
    return Arrays.stream(words).mapToInt(Long::bitCount).sum();
  }

  private static int bitOf(byte[] bytes, int bit) {
    return bytes[bit / Byte.SIZE] >> (bit % Byte.SIZE) & 1;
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
