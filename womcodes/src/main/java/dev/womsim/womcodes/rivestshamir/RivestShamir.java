package dev.womsim.womcodes.rivestshamir;

import dev.womsim.womcodes.code.Bits;
import dev.womsim.womcodes.code.WomCode;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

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
public final class RivestShamir implements WomCode {
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int TILE_DATA = 2 * Long.BYTES;
  private static final int TILE_CELLS = 3 * Long.BYTES;
  private static final long LOW = 0x5555_5555_5555_5555L;
  private static final long HIGH = ~LOW;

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
    int from = 0;
    int at = offset;
    for (; from + TILE_DATA <= length; from += TILE_DATA, at += TILE_CELLS) {
      if (!writeTile(word(data, from), word(data, from + Long.BYTES), cells, at)) {
        return false;
      }
    }
    return from == length
        || writeTile(
            partialWord(data, from, length),
            partialWord(data, from + Long.BYTES, length),
            cells,
            at);
  }

  @Override
  public void decode(byte[] cells, int offset, byte[] data, int length) {
    for (int to = 0, at = offset; to < length; to += TILE_DATA, at += TILE_CELLS) {
      long third = word(cells, at + 2 * Long.BYTES);
      long left = word(cells, at) ^ third;
      long right = word(cells, at + Long.BYTES) ^ third;
      putWord(data, to, length, (left & LOW) << 1 | (right & LOW));
      putWord(data, to + Long.BYTES, length, (left & HIGH) | (right & HIGH) >>> 1);
    }
  }

  /** Does what {@link #write} does, in each of the 64 bit positions of a word. */
  private static boolean writeTile(long front, long back, byte[] cells, int at) {
    long left = (front & HIGH) >>> 1 | (back & HIGH);
    long right = (front & LOW) | (back & LOW) << 1;
    long first1 = left & ~right;
    long first2 = ~left & right;
    long first3 = left & right;
    long set1 = word(cells, at);
    long set2 = word(cells, at + Long.BYTES);
    long set3 = word(cells, at + 2 * Long.BYTES);
    long firstIsBlocked = (set1 & ~first1) | (set2 & ~first2) | (set3 & ~first3);
    long secondIsBlocked = (set1 & first1) | (set2 & first2) | (set3 & first3);
    if ((firstIsBlocked & secondIsBlocked) != 0) {
      return false;
    }
    WORD.set(cells, at, first1 ^ firstIsBlocked);
    WORD.set(cells, at + Long.BYTES, first2 ^ firstIsBlocked);
    WORD.set(cells, at + 2 * Long.BYTES, first3 ^ firstIsBlocked);
    return true;
  }

  private static long word(byte[] bytes, int at) {
    return (long) WORD.get(bytes, at);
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
      WORD.set(bytes, at, word);
      return;
    }
    for (int i = at; i < end; i++) {
      bytes[i] = (byte) (word >>> (Byte.SIZE * (i - at)));
    }
  }
}
