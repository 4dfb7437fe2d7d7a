package dev.womsim.tools.trace.binary;

import dev.womsim.tools.trace.request.Origin;
import dev.womsim.tools.trace.request.Request;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The events of one of blktrace's files: Linux's {@code blk_io_trace}, in its host's byte order.
 */
final class BlktraceEvents {
  private static final int MAGIC = 0x6561_7400;
  private static final int VERSION = 7;

  private static final int TIME = 8;
  private static final int SECTOR = 16;
  private static final int BYTES = 24;
  private static final int ACTION = 28;
  private static final int DEVICE = 36;
  private static final int PAYLOAD_LENGTH = 46;
  private static final int SIZE = 48;

  // Categories, in the upper half of the action.
  private static final int WRITE = 1 << 17;
  private static final int PASSED_THROUGH = 1 << 25;
  private static final int NOTE = 1 << 26;
  private static final int DISCARD = 1 << 29;

  /** blkparse's letter for each number in the action's lowest byte. */
  private static final String LETTERS = "?QMFGSRDCPUTIXBA";

  private final Origin origin;
  private final InputStream in;
  private final ByteBuffer event = ByteBuffer.allocate(SIZE);
  private final byte[] payload = new byte[1 << 10];
  private long number;
  private boolean cutShort;

  BlktraceEvents(Origin origin, InputStream in) {
    this.origin = origin;
    this.in = in;
  }

  /** Moves to the next event that has a range of sectors, or returns false at the end. */
  boolean advance() throws IOException {
    while (read()) {
      if ((event.getInt(ACTION) & (NOTE | PASSED_THROUGH)) == 0
          && event.getInt(BYTES) != 0
          && action() != '?') {
        return true;
      }
    }
    return false;
  }

  long time() {
    return event.getLong(TIME);
  }

  int device() {
    return event.getInt(DEVICE);
  }

  char action() {
    int code = event.getInt(ACTION) & 0xFF;
    return code < LETTERS.length() ? LETTERS.charAt(code) : '?';
  }

  void fill(Request request) {
    int action = event.getInt(ACTION);
    long sector = event.getLong(SECTOR);
    request.kind =
        (action & DISCARD) != 0
            ? Request.Kind.TRIM
            : (action & WRITE) != 0 ? Request.Kind.WRITE : Request.Kind.READ;
    request.offset = sector < 0 ? Long.MAX_VALUE : Request.inBytes(sector, Request.SECTOR);
    request.length = Integer.toUnsignedLong(event.getInt(BYTES));
  }

  boolean isCutShort() {
    return cutShort;
  }

  IllegalArgumentException damage(String cause) {
    return origin.refusal(
        "event " + number + " is damaged (" + cause + "); copy all files of the trace again");
  }

  private boolean read() throws IOException {
    int count = in.readNBytes(event.array(), 0, SIZE);
    if (count < SIZE) {
      cutShort |= count > 0;
      return false;
    }
    if (++number == 1) {
      event.order(
          (event.getInt(0) & ~0xFF) == MAGIC ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }
    int magic = event.getInt(0);
    if (number == 1 && (magic & ~0xFF) == MAGIC && magic != MAGIC + VERSION) {
      throw origin.refusal(
          "it has version "
              + (magic & 0xFF)
              + " of blktrace's events, not "
              + VERSION
              + "; give what blkparse makes of it");
    }
    if (magic != MAGIC + VERSION) {
      throw damage("it lacks blktrace's mark");
    }
    for (int left = event.getChar(PAYLOAD_LENGTH); left > 0; left -= payload.length) {
      int piece = Math.min(left, payload.length);
      if (in.readNBytes(payload, 0, piece) < piece) {
        cutShort = true;
        return false;
      }
    }
    return true;
  }
}
