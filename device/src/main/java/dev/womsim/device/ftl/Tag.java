package dev.womsim.device.ftl;

import dev.womsim.device.nand.Chip;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/**
 * The drive's part of a spare area, which says whose slot ends in this page and how new it is.
 * {@code docs/image-format.md} is the specification.
 */
final class Tag {
  // The first two bytes stay erased: makers mark bad blocks there.
  private static final int KEY = 2;
  private static final int SEQUENCE_LOW = 6;
  private static final int SEQUENCE_HIGH = 10;
  private static final int SLOT_BYTES = 12;
  private static final int CHECKSUM = 16;
  static final int SIZE = 20;

  private final byte[] bytes = new byte[SIZE];
  private final ByteBuffer fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  private final CRC32C crc = new CRC32C();

  /** Programs a tag into erased cells of an array. */
  void write(int key, long sequence, int slotBytes, byte[] into, int offset) {
    fields
        .putInt(KEY, key)
        .putInt(SEQUENCE_LOW, (int) sequence)
        .putShort(SEQUENCE_HIGH, (short) (sequence >>> Integer.SIZE))
        .putInt(SLOT_BYTES, slotBytes);
    fields.putInt(CHECKSUM, checksum());
    System.arraycopy(bytes, KEY, into, offset + KEY, SIZE - KEY);
  }

  /** Reads a page's tag, and tells whether there is a whole one. */
  boolean read(Chip chip, int block, int page) {
    chip.read(block, page, chip.geometry().pageSize(), bytes, 0, SIZE);
    return key() >= 0 && fields.getInt(CHECKSUM) == checksum();
  }

  int key() {
    return fields.getInt(KEY);
  }

  /** Returns the slot's place in the order of all placements. */
  long sequence() {
    return Short.toUnsignedLong(fields.getShort(SEQUENCE_HIGH)) << Integer.SIZE
        | Integer.toUnsignedLong(fields.getInt(SEQUENCE_LOW));
  }

  /** Returns the bytes of data area in each slot of the drive. */
  int slotBytes() {
    return fields.getInt(SLOT_BYTES);
  }

  private int checksum() {
    crc.reset();
    crc.update(bytes, KEY, CHECKSUM - KEY);
    return (int) crc.getValue();
  }
}
