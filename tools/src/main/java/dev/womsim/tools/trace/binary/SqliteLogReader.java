package dev.womsim.tools.trace.binary;

import dev.womsim.tools.trace.request.Origin;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.request.TraceReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * Reads a SQLite write-ahead log as writes to its database's pages, with their real contents.
 *
 * <p>The layout is that of the comment at the top of SQLite's {@code wal.c}. As in SQLite, the log
 * ends at the first frame whose salt or running checksum is wrong.
 */
final class SqliteLogReader implements TraceReader {
  static final String NAME = "sqlite-wal";

  /** The low bit is set if checksums read big-endian words. */
  private static final int MAGIC = 0x377f0682;

  private static final int SUPPORTED_VERSION = 3_007_000;

  private static final int VERSION = 4;
  private static final int PAGE_SIZE = 8;
  private static final int SALT = 16;
  private static final int CHECKSUM = 24;
  private static final int HEADER_SIZE = 32;

  private static final int FRAME_PAGE = 0;
  private static final int FRAME_SALT = 8;
  private static final int FRAME_CHECKSUM = 16;
  private static final int FRAME_HEADER_SIZE = 24;

  private final InputStream in;
  private final ByteOrder checksumOrder;
  private final long salt;
  private final byte[] frame = new byte[FRAME_HEADER_SIZE];
  private final byte[] page;
  private final List<String> warnings = new ArrayList<>();
  private long checksum;
  private long frames;

  SqliteLogReader(Origin origin, InputStream in) throws IOException {
    this.in = in;
    origin.requireNoDevices(format());
    byte[] bytes = in.readNBytes(HEADER_SIZE);
    if (bytes.length < HEADER_SIZE) {
      throw origin.refusal("the SQLite log is cut short in its header; copy it again");
    }
    ByteBuffer header = ByteBuffer.wrap(bytes);
    checksumOrder = header.getInt(0) == MAGIC ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    salt = header.getLong(SALT);
    addToChecksum(bytes, CHECKSUM);
    int pageSize = header.getInt(PAGE_SIZE);
    if (checksum != header.getLong(CHECKSUM)
        || Integer.bitCount(pageSize) != 1
        || pageSize < 512
        || pageSize > 65_536) {
      throw origin.refusal("the header of the SQLite log is damaged; copy it again");
    }
    if (header.getInt(VERSION) != SUPPORTED_VERSION) {
      throw origin.refusal(
          "the SQLite log has version "
              + header.getInt(VERSION)
              + "; give one of version "
              + SUPPORTED_VERSION);
    }
    page = new byte[pageSize];
  }

  static boolean hasMagic(byte[] start) {
    return start.length >= Integer.BYTES && (ByteBuffer.wrap(start).getInt() & ~1) == MAGIC;
  }

  @Override
  public boolean next(Request request) throws IOException {
    int read = in.readNBytes(frame, 0, frame.length) + in.readNBytes(page, 0, page.length);
    if (read == 0) {
      return false;
    }
    if (read < frame.length + page.length) {
      return endAt("is cut short");
    }
    ByteBuffer fields = ByteBuffer.wrap(frame);
    if (fields.getLong(FRAME_SALT) != salt) {
      return endAt("has another salt, as is usual after a checkpoint");
    }
    addToChecksum(frame, FRAME_SALT);
    addToChecksum(page, page.length);
    long pageNumber = Integer.toUnsignedLong(fields.getInt(FRAME_PAGE));
    if (checksum != fields.getLong(FRAME_CHECKSUM) || pageNumber == 0) {
      return endAt("is damaged or was rolled back");
    }
    frames++;
    request.kind = Request.Kind.WRITE;
    request.offset = (pageNumber - 1) * page.length;
    request.length = page.length;
    request.contents = page;
    return true;
  }

  @Override
  public String format() {
    return NAME;
  }

  @Override
  public OptionalInt pageSize() {
    return OptionalInt.of(page.length);
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private boolean endAt(String cause) {
    warnings.add("frame " + (frames + 1) + " " + cause + "; as in SQLite, the log ends before it");
    return false;
  }

  private void addToChecksum(byte[] bytes, int length) {
    ByteBuffer words = ByteBuffer.wrap(bytes).order(checksumOrder);
    int first = (int) (checksum >>> Integer.SIZE);
    int second = (int) checksum;
    for (int i = 0; i < length; i += 2 * Integer.BYTES) {
      first += words.getInt(i) + second;
      second += words.getInt(i + Integer.BYTES) + first;
    }
    checksum = (long) first << Integer.SIZE | Integer.toUnsignedLong(second);
  }
}
