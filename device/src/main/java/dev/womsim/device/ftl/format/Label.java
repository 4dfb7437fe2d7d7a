package dev.womsim.device.ftl.format;

import dev.womsim.device.nand.Polarity;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * What a drive says about itself, in a slot of its own. Nothing can be read without it, so the page
 * holds several copies, each with its own checksum.
 *
 * @param firstSequence tags below it are left from an earlier drive, in blocks that would not erase
 * @param reservedBlocks the blocks at the chip's end that are not the drive's
 */
public record Label(int logicalPages, long firstSequence, int reservedBlocks, String scheme) {
  public static final int MOST_RESERVED = 0xFFFF;

  /** The reserved blocks lie above the sequence number, in one word with it. */
  private static final int SEQUENCE_BITS = 48;

  private static final int MOST_COPIES = 4;
  private static final int FIXED_BYTES = Integer.BYTES + Long.BYTES + Character.BYTES;
  private static final int CHECKSUM_BYTES = Integer.BYTES;

  /** Returns the first whole copy. Copies begin at quarters of the page, where they fit. */
  public static Optional<Label> parse(byte[] cells, int pageSize) {
    ByteBuffer fields = ByteBuffer.wrap(cells).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at + FIXED_BYTES <= pageSize; at += pageSize / MOST_COPIES) {
      int logicalPages = fields.position(at).getInt();
      long word = fields.getLong();
      long firstSequence = word & ((1L << SEQUENCE_BITS) - 1);
      int reserved = (int) (word >>> SEQUENCE_BITS);
      int length = fields.getChar();
      int end = at + FIXED_BYTES + length;
      if (end + CHECKSUM_BYTES <= pageSize && fields.getInt(end) == checksum(cells, at, end)) {
        String name = new String(cells, at + FIXED_BYTES, length, StandardCharsets.UTF_8);
        return Optional.of(new Label(logicalPages, firstSequence, reserved, name));
      }
    }
    return Optional.empty();
  }

  /** Returns the bytes of one copy. */
  int size() {
    return FIXED_BYTES + scheme.getBytes(StandardCharsets.UTF_8).length + CHECKSUM_BYTES;
  }

  public byte[] toPage(int pageSize) {
    byte[] name = scheme.getBytes(StandardCharsets.UTF_8);
    int size = size();
    if (size > pageSize) {
      throw new IllegalArgumentException(
          "the scheme name " + scheme + " does not fit in a page: use a shorter one");
    }
    byte[] page = new byte[pageSize];
    Arrays.fill(page, Polarity.ERASED);
    ByteBuffer fields = ByteBuffer.wrap(page).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at + size <= pageSize; at += pageSize / MOST_COPIES) {
      if (at >= fields.position()) {
        fields.position(at).putInt(logicalPages);
        fields.putLong(firstSequence | (long) reservedBlocks << SEQUENCE_BITS);
        fields.putChar((char) name.length).put(name);
        fields.putInt(checksum(page, at, fields.position()));
      }
    }
    return page;
  }

  static int checksum(byte[] bytes, int from, int to) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, from, to - from);
    return (int) crc.getValue();
  }
}
