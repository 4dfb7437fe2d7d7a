package dev.womsim.tools.trace.binary;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * Writes the writes and trims of a live drive to a file. {@code docs/traces.md} is the
 * specification.
 */
public final class Recording implements Closeable {
  /** The most bytes in a write. */
  public static final int MAX_WRITE = 1 << 25;

  public static final String NAME = "recording";
  static final byte[] MAGIC = "WOMSREC\n".getBytes(StandardCharsets.US_ASCII);
  static final int VERSION = 1;
  static final int HEADER_SIZE = MAGIC.length + 2 * Integer.BYTES;

  // A record's head. The bytes of a write follow it.
  static final int KIND = 0;
  static final int OFFSET = 1;
  static final int LENGTH = 9;
  static final int DATA_CHECKSUM = 17;
  static final int HEAD_CHECKSUM = 21;
  static final int HEAD_SIZE = 25;

  static final byte WRITE = 'W';
  static final byte TRIM = 'T';

  private final OutputStream out;
  private final byte[] head = new byte[HEAD_SIZE];

  /** Takes over an empty stream. */
  public Recording(OutputStream stream, int pageSize) throws IOException {
    out = new BufferedOutputStream(stream, 1 << 16);
    byte[] header = new byte[HEADER_SIZE];
    fields(header).put(MAGIC).putInt(VERSION).putInt(pageSize);
    out.write(header);
    out.flush();
  }

  public void write(long offset, byte[] bytes, int length) throws IOException {
    add(WRITE, offset, length, bytes, length);
  }

  public void trim(long offset, long length) throws IOException {
    add(TRIM, offset, length, head, 0);
  }

  public void flush() throws IOException {
    out.flush();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  static boolean hasMagic(byte[] start) {
    return start.length >= MAGIC.length
        && Arrays.equals(start, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
  }

  static ByteBuffer fields(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  static int checksum(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();

    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }

  private void add(byte kind, long offset, long length, byte[] bytes, int count)
      throws IOException {
    fields(head).put(KIND, kind).putLong(OFFSET, offset).putLong(LENGTH, length);
    fields(head).putInt(DATA_CHECKSUM, checksum(bytes, count));
    fields(head).putInt(HEAD_CHECKSUM, checksum(head, HEAD_CHECKSUM));
    out.write(head);
    out.write(bytes, 0, count);
  }
}
