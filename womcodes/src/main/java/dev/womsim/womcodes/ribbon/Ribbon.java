package dev.womsim.womcodes.ribbon;

import static dev.womsim.device.bytes.LittleEndian.getLong;
import static dev.womsim.device.bytes.LittleEndian.setLong;
import static dev.womsim.womcodes.ribbon.Rows.WIDTH;

import dev.womsim.device.ftl.ReuseCode;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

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

  /** The shuffled cells in the papers' polarity, and a word of zeros. */
  private byte[] shuffled = new byte[0];

  /** The message, and room to take a word from any of its bytes. */
  private byte[] padded = new byte[0];

  // The set and the free cells of the second part, and a window of zeros.
  private long[] second = new long[WIDTH];
  private long[] free = new long[WIDTH];

  /** It is large, and so is made at the first write. */
  private @Nullable Band band;

  /** Returns a new work space. */
  public Ribbon() {}

  @Override
  public boolean write(byte[] message, byte[] cells) {
    load(message.length, cells);
    System.arraycopy(message, 0, padded, 0, messageBytes);
    if (findFreeCells() < countEquations() || !solveForSecondPart()) {
      return false;
    }
    for (int window = 0, from = 0; window < windows; window++) {
      int to = firstByteOf(window + 1);
      completeFirstPart(window, from, to);
      from = to;
    }
    store(cells);
    return true;
  }

  @Override
  public void read(byte[] cells, byte[] message) {
    load(message.length, cells);
    decode(message, 0, windows);
  }

  @Override
  public void readAgain(byte[] cells, int changed, byte[] message) {
    if (unshuffle == 0) {
      unshuffle = BigInteger.valueOf(step).modInverse(BigInteger.valueOf(cellBytes)).intValue();
    }
    int at = (int) ((long) changed * unshuffle % cells.length);
    byte difference = (byte) (shuffled[at] ^ ~cells[changed]);
    shuffled[at] ^= difference;
    if (at < messageBytes) {
      message[at] =
          (byte) (shuffled[at] ^ Rows.parities(at * Byte.SIZE, 0xFF, second, windowOf(at)));
    } else {
      int word = (at - messageBytes) / Long.BYTES;
      second[word] = getLong(shuffled, messageBytes + word * Long.BYTES);
      decode(message, Math.max(0, word - WIDTH + 1), Math.min(windows, word + 1));
    }
  }

  /** Marks the free cells of the second part, and counts them. */
  private int findFreeCells() {
    Arrays.fill(free, 0);
    int count = 0;
    for (int word = 0; word < secondWords; word++) {
      free[word] = ~second[word] & firstBytes(cellBytes - messageBytes - word * Long.BYTES);
      count += Long.bitCount(free[word]);
    }
    return count;
  }

  private int countEquations() {
    int count = 0;
    for (int at = 0; at < messageBytes; at += Long.BYTES) {
      count += Long.bitCount(getLong(shuffled, at) & firstBytes(messageBytes - at));
    }
    return count;
  }

  /** Where a cell of the first part is set, its window must give the inverse of the message. */
  private boolean solveForSecondPart() {
    if (band == null) {
      band = new Band(second, free);
    }
    band.clear();
    for (int word = 0, from = 0; word < secondWords; word++) {
      int to = firstByteOf(word + 1);
      for (int at = from; at < to; at += Long.BYTES) {
        band.add(at * Byte.SIZE, getLong(shuffled, at) & firstBytes(to - at), ~getLong(padded, at));
      }
      if (!band.eliminateWord()) {
        return false;
      }
      from = to;
    }
    band.solve();
    return true;
  }

  /** Sets the free cells of the first part where a window does not give the message already. */
  private void completeFirstPart(int window, int from, int to) {
    for (int at = from; at < to; at += Long.BYTES) {
      long set = getLong(shuffled, at);
      long left = ~set & firstBytes(to - at);
      long parities = Rows.parities(at * Byte.SIZE, left, second, window);
      setLong(shuffled, at, set | ((getLong(padded, at) ^ parities) & left));
    }
  }

  /** Decodes the bytes of a run of windows. */
  private void decode(byte[] message, int fromWindow, int toWindow) {
    int start = firstByteOf(fromWindow);
    int from = start;
    for (int window = fromWindow; window < toWindow; window++) {
      int to = firstByteOf(window + 1);
      for (int at = from; at < to; at += Long.BYTES) {
        long parities = Rows.parities(at * Byte.SIZE, firstBytes(to - at), second, window);
        setLong(padded, at, getLong(shuffled, at) ^ parities);
      }
      from = to;
    }
    System.arraycopy(padded, start, message, start, from - start);
  }

  /** Returns the word at which the window of a byte of the message begins. */
  private int windowOf(int at) {
    return (int) ((long) at * windows / messageBytes);
  }

  /** Returns the first byte of the message whose window begins at a word or after it. */
  private int firstByteOf(int word) {
    return (int) Math.min(messageBytes, ((long) word * messageBytes + windows - 1) / windows);
  }

  private void load(int length, byte[] cells) {
    if (length != messageBytes || cells.length != cellBytes) {
      resize(length, cells.length);
    }
    for (int at = 0, place = 0; at < cells.length; at++, place = after(place)) {
      shuffled[at] = (byte) ~cells[place];
    }
    for (int word = 0; word < secondWords; word++) {
      second[word] = getLong(shuffled, messageBytes + word * Long.BYTES);
    }
  }

  private void store(byte[] cells) {
    for (int word = 0; word < secondWords; word++) {
      setLong(shuffled, messageBytes + word * Long.BYTES, second[word]);
    }
    for (int at = 0, place = 0; at < cells.length; at++, place = after(place)) {
      cells[place] = (byte) ~shuffled[at];
    }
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
    if (shuffled.length < size + Long.BYTES) {
      shuffled = new byte[size + Long.BYTES];
      padded = new byte[shuffled.length];
    }
    if (second.length < secondWords + WIDTH) {
      second = new long[secondWords + WIDTH];
      free = new long[second.length];
      band = null;
    }
    setLong(shuffled, size, 0L);
    Arrays.fill(second, 0);
  }

  private static int gcd(int one, int other) {
    return other == 0 ? one : gcd(other, one % other);
  }

  /** Returns the mask of at least one byte at the start of a word, or of all. */
  private static long firstBytes(int count) {
    return -1L >>> (Long.SIZE - Math.min(Long.BYTES, count) * Byte.SIZE);
  }
}
