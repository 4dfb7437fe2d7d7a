package dev.womsim.womcodes.rivestshamir;

import static dev.womsim.device.bytes.LittleEndian.getLong;
import static dev.womsim.device.bytes.LittleEndian.setLong;

import dev.womsim.womcodes.code.Bits;
import dev.womsim.womcodes.flash.FlashCode;
import java.util.Arrays;

/**
 * Two bits, twice, in three cells: Rivest and Shamir's code, as in Table 1 of Aspnes, Censor-Hillel
 * and Yaakobi, "Concurrent Use of Write-Once Memory".
 *
 * <pre>
 * data     00   10   01   11
 * first   000  100  010  001
 * second  111  011  101  110
 * </pre>
 *
 * <p>A write takes the first word if the set cells allow it, and otherwise its complement. So a
 * group whose data does not change keeps its cells, and with them its writes.
 *
 * <p>Runs of bytes go through in <em>tiles</em> of 64 groups: 16 bytes of data against three words
 * of cells, one for each cell of a group. Neighbouring bits of the data form a group. The last tile
 * is filled up with zeros.
 */
public final class RivestShamir implements FlashCode {
  private static final int TILE_DATA = 2 * Long.BYTES;
  private static final int TILE_CELLS = 3 * Long.BYTES;
  private static final long LOW = 0x5555_5555_5555_5555L;

  // Loops take four tiles a step, the last one first: its bounds checks then cover the others.
  private static final int STEP_DATA = 4 * TILE_DATA;
  private static final int STEP_CELLS = 4 * TILE_CELLS;

  /** The first words, by the value of the data. */
  private static final int[] FIRST = {0b000, 0b010, 0b100, 0b001};

  /** Returns the code, which has no parameters. */
  public RivestShamir() {}

  @Override
  public String name() {
    return "rs";
  }

  @Override
  public int dataBits() {
    return 2;
  }

  @Override
  public int cells() {
    return 3;
  }

  @Override
  public int sureWrites() {
    return 2;
  }

  @Override
  public boolean write(byte[] data, long dataAt, byte[] cells, long cellAt) {
    long set = Bits.get(cells, cellAt, 3);
    int first = FIRST[(int) Bits.get(data, dataAt, 2)];
    int word = (set & ~first) == 0 ? first : first ^ 0b111;
    if ((set & ~word) != 0) {
      return false;
    }
    Bits.put(cells, cellAt, 3, word);
    return true;
  }

  @Override
  public void read(byte[] cells, long cellAt, byte[] data, long dataAt) {
    long word = Bits.get(cells, cellAt, 3);
    Bits.put(data, dataAt, 2, (word >> 1) ^ -(word & 1));
  }

  @Override
  public long encodedSize(int length) {
    return ((long) length + TILE_DATA - 1) / TILE_DATA * TILE_CELLS;
  }

  @Override
  public boolean encode(byte[] data, int length, byte[] cells, int offset) {
    return encode(data, length, cells, offset, 0);
  }

  @Override
  public boolean encodeFlash(byte[] data, int length, byte[] cells, int offset) {
    return encode(data, length, cells, offset, ~0L);
  }

  /** A group's data is the same when all its cells are inverted. */
  @Override
  public void decodeFlash(byte[] cells, int offset, byte[] data, int length) {
    decode(cells, offset, data, length);
  }

  @Override
  public void decode(byte[] cells, int offset, byte[] data, int length) {
    int steps = length / STEP_DATA;
    int at = offset + steps * STEP_CELLS;
    readSteps(cells, offset, at, data);
    for (int to = steps * STEP_DATA; to < length; to += TILE_DATA, at += TILE_CELLS) {
      long third = getLong(cells, at + 2 * Long.BYTES);
      long left = getLong(cells, at) ^ third;
      long right = getLong(cells, at + Long.BYTES) ^ third;
      putWord(data, to, length, right ^ swap(right, left) << 1);
      putWord(data, to + Long.BYTES, length, left ^ swap(right, left));
    }
  }

  /** Takes a word of erased cells, which tells their polarity. */
  private static boolean encode(byte[] data, int length, byte[] cells, int offset, long erased) {
    int steps = length / STEP_DATA;
    if (isErased(cells, offset, steps * STEP_CELLS, erased)) {
      writeFirstSteps(data, steps * STEP_DATA, cells, offset, erased);
    } else if (!writeSteps(data, steps * STEP_DATA, cells, offset, erased)) {
      return false;
    }
    int at = offset + steps * STEP_CELLS;
    for (int from = steps * STEP_DATA; from < length; from += TILE_DATA, at += TILE_CELLS) {
      long front = partialWord(data, from, length);
      if (!writeTile(front, partialWord(data, from + Long.BYTES, length), cells, at, erased)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isErased(byte[] cells, int offset, int length, long erased) {
    // Each byte equals its neighbour: unlike a loop, the JDK's comparison is vectorised.
    int last = offset + length - 1;
    return length == 0
        || (cells[offset] == (byte) erased
            && Arrays.equals(cells, offset, last, cells, offset + 1, last + 1));
  }

  private static void writeFirstSteps(
      byte[] data, int length, byte[] cells, int offset, long erased) {
    for (int from = 0, at = offset; from < length; from += STEP_DATA, at += STEP_CELLS) {
      writeFirstTile(data, from + 3 * TILE_DATA, cells, at + 3 * TILE_CELLS, erased);
      writeFirstTile(data, from, cells, at, erased);
      writeFirstTile(data, from + TILE_DATA, cells, at + TILE_CELLS, erased);
      writeFirstTile(data, from + 2 * TILE_DATA, cells, at + 2 * TILE_CELLS, erased);
    }
  }

  private static boolean writeSteps(
      byte[] data, int length, byte[] cells, int offset, long erased) {
    for (int from = 0, at = offset; from < length; from += STEP_DATA, at += STEP_CELLS) {
      if (!writeTile(data, from + 3 * TILE_DATA, cells, at + 3 * TILE_CELLS, erased)
          || !writeTile(data, from, cells, at, erased)
          || !writeTile(data, from + TILE_DATA, cells, at + TILE_CELLS, erased)
          || !writeTile(data, from + 2 * TILE_DATA, cells, at + 2 * TILE_CELLS, erased)) {
        return false;
      }
    }
    return true;
  }

  private static void readSteps(byte[] cells, int offset, int end, byte[] data) {
    for (int to = 0, at = offset; at < end; to += STEP_DATA, at += STEP_CELLS) {
      readTile(cells, at + 3 * TILE_CELLS, data, to + 3 * TILE_DATA);
      readTile(cells, at, data, to);
      readTile(cells, at + TILE_CELLS, data, to + TILE_DATA);
      readTile(cells, at + 2 * TILE_CELLS, data, to + 2 * TILE_DATA);
    }
  }

  private static void writeFirstTile(byte[] data, int from, byte[] cells, int at, long erased) {
    long back = getLong(data, from + Long.BYTES);
    long front = getLong(data, from);
    long left = back ^ swap(front, back);
    long right = front ^ swap(front, back) << 1;
    putTile(left, right, (left & right) ^ erased, cells, at);
  }

  private static boolean writeTile(byte[] data, int from, byte[] cells, int at, long erased) {
    long back = getLong(data, from + Long.BYTES);
    return writeTile(getLong(data, from), back, cells, at, erased);
  }

  /**
   * Does what {@link #write} does, in each of the 64 bit positions of a word. Both words of a value
   * are its two bits and a 0, or all of that inverted; so the third cell is all there is to choose.
   */
  private static boolean writeTile(long front, long back, byte[] cells, int at, long erased) {
    long left = back ^ swap(front, back);
    long right = front ^ swap(front, back) << 1;
    long set3 = getLong(cells, at + 2 * Long.BYTES) ^ erased;
    long set1 = getLong(cells, at) ^ erased;
    long set2 = getLong(cells, at + Long.BYTES) ^ erased;
    long mustNotInvert = (set1 & left) | (set2 & right);
    long mustInvert = (set1 & ~left) | (set2 & ~right) | set3;
    if ((mustInvert & mustNotInvert) != 0) {
      return false;
    }
    putTile(left, right, (mustInvert | (left & right & ~mustNotInvert)) ^ erased, cells, at);
    return true;
  }

  private static void putTile(long left, long right, long third, byte[] cells, int at) {
    setLong(cells, at + 2 * Long.BYTES, third);
    setLong(cells, at, left ^ third);
    setLong(cells, at + Long.BYTES, right ^ third);
  }

  private static void readTile(byte[] cells, int at, byte[] data, int to) {
    long third = getLong(cells, at + 2 * Long.BYTES);
    long left = getLong(cells, at) ^ third;
    long right = getLong(cells, at + Long.BYTES) ^ third;
    setLong(data, to + Long.BYTES, left ^ swap(right, left));
    setLong(data, to, right ^ swap(right, left) << 1);
  }

  /**
   * Returns the change that swaps the high bit of each pair in one word with the low bit in
   * another. That turns a tile's two words of data into its groups' right and left bits, and back.
   */
  private static long swap(long one, long other) {
    return (one >>> 1 ^ other) & LOW;
  }

  private static long partialWord(byte[] bytes, int at, int end) {
    long word = 0;
    for (int i = Math.min(end, at + Long.BYTES) - 1; i >= at; i--) {
      word = word << Byte.SIZE | Byte.toUnsignedLong(bytes[i]);
    }
    return word;
  }

  private static void putWord(byte[] bytes, int at, int end, long word) {
    if (at + Long.BYTES <= end) {
      setLong(bytes, at, word);
      return;
    }
    for (int i = at; i < end; i++) {
      bytes[i] = (byte) (word >>> (Byte.SIZE * (i - at)));
    }
  }
}
