package dev.womsim.fs;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Chip;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.zip.CRC32C;

/**
 * A drive's bytes as {@code docs/file-system-format.md} has them, made without the code under test.
 */
@SuppressWarnings("ByteBufferBackingArray") // All buffers are allocated here.
final class Specified {
  static final int PAGE = 256;
  static final int PAGES = 64;

  private static final int ROOM = PAGE - 10;
  private static final int SUPERBLOCK = 44;
  private static final long EPOCH = 7;

  private final ByteBuffer records = buffer(4 * ROOM);
  private final BitSet times = new BitSet();

  Specified node(int kind, long id, long parent, String name) {
    byte[] bytes = name.getBytes(UTF_8);
    records.put((byte) kind).putLong(id).putLong(parent).put((byte) bytes.length).put(bytes);
    return this;
  }

  Specified stat(long id, long size, long modified) {
    records.put((byte) 3).putLong(id).putLong(size).putLong(0).putLong(modified).putLong(0);
    times.set(records.position() - 3 * Long.BYTES, records.position());
    return this;
  }

  Specified extent(long id, int index, int first, int count) {
    records.put((byte) 4).putLong(id).putInt(index).putInt(first).putInt(count);
    return this;
  }

  Specified remove(long id) {
    records.put((byte) 6).putLong(id);
    return this;
  }

  byte[] log() {
    return Arrays.copyOf(records.array(), records.position());
  }

  /** Tells whether a byte of the log is part of a time, which may have any value. */
  boolean isTime(int position) {
    return times.get(position);
  }

  /** Tells whether a byte of the drive with this log is a checksum, or is covered by one. */
  boolean isChecked(int position) {
    int place = position / PAGE - 1;
    int length = Math.min(ROOM, records.position() - place * ROOM);
    return position % PAGE < (place < 0 ? SUPERBLOCK : length > 0 ? PAGE - ROOM + length : 0);
  }

  /** Returns a chip with a log from page 1 on, and with each page from 10 on full of its number. */
  static Chip chip(int version, byte[] log) {
    return put(version, log, Fixtures.chip(8));
  }

  static Chip put(int version, byte[] log, Chip chip) {
    Drive drive = Drive.format(chip, Scheme.plain(), PAGES);
    ByteBuffer first = buffer(PAGE).put("WOMSIMFS".getBytes(UTF_8)).putInt(version);
    first.putInt(PAGE).putInt(PAGES).putInt(1).putLong(EPOCH).putLong(41);
    drive.write(0, first.putInt(checksum(first)).array(), 0, PAGE);
    for (int place = 0; place * ROOM < log.length; place++) {
      int length = Math.min(ROOM, log.length - place * ROOM);
      int next = (place + 1) * ROOM < log.length ? place + 2 : 0;
      ByteBuffer summed = buffer(2 * PAGE).putLong(EPOCH).putInt(place);
      summed.putInt(next).putShort((short) length).put(log, place * ROOM, length);
      ByteBuffer page = buffer(PAGE).putInt(next).putShort((short) length).putInt(checksum(summed));
      drive.write((place + 1L) * PAGE, page.put(log, place * ROOM, length).array(), 0, PAGE);
    }
    for (int page = 10; page < 16; page++) {
      drive.write((long) page * PAGE, filled(page, PAGE).getBytes(UTF_8), 0, PAGE);
    }
    return chip;
  }

  static String filled(int value, int count) {
    return Character.toString(value).repeat(count);
  }

  private static int checksum(ByteBuffer upToPosition) {
    CRC32C crc = new CRC32C();
    crc.update(upToPosition.duplicate().flip());
    return (int) crc.getValue();
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
