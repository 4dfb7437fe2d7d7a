package dev.womsim.device.ftl.format;

import dev.womsim.device.ftl.parity.Codewords;
import dev.womsim.device.nand.Polarity;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.zip.CRC32C;

/**
 * The drive's part of a slot's spare bytes, which says whose slot it is and how new. {@code
 * docs/drive-format.md} is the specification.
 */
public final class Tag {
  // The first two bytes stay erased: makers mark bad blocks there.
  private static final int KEY = 2;
  private static final int SEQUENCE_LOW = 6;
  private static final int SEQUENCE_HIGH = 10;
  private static final int SHAPE = 12;
  private static final int CHECKSUM = 16;
  public static final int SIZE = 20;
  public static final int USED = SIZE - KEY;

  /** The bit beside the shape that is set if the slot stands for contents that are gone. */
  public static final int LOST = 1 << 31;

  /**
   * The bit that says: while this is the newest slot, it is not rewritten. It came with format 2.
   */
  public static final int UNDOABLE = 1 << 28;

  private static final int FLAGS = LOST | UNDOABLE;

  // The bits of a shape that name its layout. A fixed one has neither.
  public static final int PACKED = 1 << 30;
  public static final int REUSED = 1 << 29;

  /**
   * The bit that picks a second layout of each kind. Under {@link #PACKED} alone it is no such bit.
   */
  public static final int VARIANT = 1 << 27;

  /**
   * The bits of a fixed slot's shape that say: it has a log of parity, and it is scrambled. They
   * need a controller that has those.
   */
  public static final int LOGGED = 1 << 26;

  public static final int SCRAMBLED = 1 << 25;

  private final Codewords codewords;
  private final byte[] bytes;
  private final ByteBuffer fields;
  private final CRC32C crc = new CRC32C();
  private boolean mended;

  /** Made when a tag is first found damaged. */
  private static final class Mending {
    static final Syndromes SYNDROMES =
        new Syndromes((SIZE - KEY) * Byte.SIZE, new Tag()::syndromeOfFlip);
  }

  /** Returns a tag that has no parity. */
  public Tag() {
    this(Codewords.none());
  }

  /** Returns one that is followed by the parity of a field. */
  public Tag(Codewords codewords) {
    this.codewords = codewords;
    this.bytes = new byte[SIZE + codewords.sizes().ofField()];
    this.fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns its bytes, with their parity. */
  public int size() {
    return bytes.length;
  }

  /** Tells, more cheaply than parsing, whether an array may have a tag with this size of slot. */
  public static boolean mayClaim(byte[] cells, int offset, int slotBytes) {
    int field = ByteBuffer.wrap(cells).order(ByteOrder.LITTLE_ENDIAN).getInt(offset + SHAPE);
    return Integer.bitCount((field ^ slotBytes) & ~FLAGS & ~SCRAMBLED) <= Syndromes.MOST_FLIPS;
  }

  public static int layoutIn(int shape) {
    int kind = shape & (PACKED | REUSED);
    return kind == PACKED ? kind : kind | (shape & VARIANT);
  }

  /** Programs a tag into erased cells of an array. */
  public void write(int key, long sequence, int shape, int flags, byte[] into, int offset) {
    fields
        .putInt(KEY, key)
        .putInt(SEQUENCE_LOW, (int) sequence)
        .putShort(SEQUENCE_HIGH, (short) (sequence >>> Integer.SIZE))
        .putInt(SHAPE, shape | flags);
    fields.putInt(CHECKSUM, checksum());
    codewords.protectField(bytes, KEY, USED);
    System.arraycopy(bytes, KEY, into, offset + KEY, size() - KEY);
  }

  /** Tells whether an array still has room for a tag at some place. */
  public boolean isFree(byte[] cells, int offset) {
    return codewords.isFieldFree(cells, offset + KEY, USED);
  }

  /**
   * Takes the tag from an array, and tells whether there is one. A few flipped bits are put right:
   * were the tag passed over, an older copy of its page would pass for the newest.
   */
  public boolean parse(byte[] cells, int offset) {
    System.arraycopy(cells, offset, bytes, 0, size());
    codewords.correctField(bytes, KEY, USED);
    if (Polarity.isErased(bytes, KEY, USED)) {
      return false;
    }
    mended = syndrome() != 0;
    if (mended) {
      Mending.SYNDROMES.flipsBehind(syndrome()).forEach(this::flip);
    }
    return syndrome() == 0 && key() >= 0;
  }

  /** Forgets what was parsed, which was never meant for a tag. */
  public void clear() {
    Arrays.fill(bytes, Polarity.ERASED);
  }

  /** Tells whether what was parsed last is no tag, and yet as much programmed as one. */
  public boolean isPastMending() {
    return BitSet.valueOf(bytes).get(KEY * Byte.SIZE, SIZE * Byte.SIZE).cardinality()
            < USED * Byte.SIZE / 2
        && syndrome() != 0;
  }

  /** Tells whether the tag that was parsed last had flipped bits. */
  public boolean wasMended() {
    return mended;
  }

  public int key() {
    return fields.getInt(KEY);
  }

  /** Returns the slot's place in the order of all placements. */
  public long sequence() {
    return Short.toUnsignedLong(fields.getShort(SEQUENCE_HIGH)) << Integer.SIZE
        | Integer.toUnsignedLong(fields.getInt(SEQUENCE_LOW));
  }

  /** Returns what the tag says of its slot's layout, size and place. */
  public int shape() {
    return fields.getInt(SHAPE) & ~FLAGS;
  }

  public boolean isLost() {
    return (fields.getInt(SHAPE) & LOST) != 0;
  }

  public boolean isUndoable() {
    return (fields.getInt(SHAPE) & UNDOABLE) != 0;
  }

  private int syndromeOfFlip(int bit) {
    int before = syndrome();
    flip(bit);
    return before ^ syndrome();
  }

  private void flip(int bit) {
    bytes[KEY + bit / Byte.SIZE] ^= (byte) (1 << (bit % Byte.SIZE));
  }

  private int syndrome() {
    return fields.getInt(CHECKSUM) ^ checksum();
  }

  private int checksum() {
    crc.reset();
    crc.update(bytes, KEY, CHECKSUM - KEY);
    return (int) crc.getValue();
  }
}
