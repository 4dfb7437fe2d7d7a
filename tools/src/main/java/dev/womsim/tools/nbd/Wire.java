package dev.womsim.tools.nbd;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.time.Duration;

/**
 * A client's connection, in network byte order. One read takes all requests that have come. Replies
 * gather while requests are at hand, and go out before any wait.
 */
final class Wire {
  static final int BUFFER = 1 << 17;

  private static final long NOT_WAITING = Long.MIN_VALUE;

  private final ReadableByteChannel from;
  private final WritableByteChannel to;
  private final ByteBuffer received = ByteBuffer.allocate(BUFFER).flip();
  private final ByteBuffer unsent = ByteBuffer.allocate(BUFFER);

  /** Since when the client is awaited in the midst of a message, by {@link System#nanoTime}. */
  private volatile long waitingSince = NOT_WAITING;

  Wire(ReadableByteChannel from, WritableByteChannel to) {
    this.from = from;
    this.to = to;
  }

  /** Waits for a request to begin, for any time. Returns false if the client has left. */
  boolean awaitRequest() throws IOException {
    if (received.hasRemaining()) {
      return true;
    }
    flushAtLeisure();
    return receive();
  }

  int readUnsignedShort() throws IOException {
    return Short.toUnsignedInt(atHand(Short.BYTES).getShort());
  }

  int readInt() throws IOException {
    return atHand(Integer.BYTES).getInt();
  }

  long readLong() throws IOException {
    return atHand(Long.BYTES).getLong();
  }

  void read(byte[] into, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int piece = Math.min(length - done, atHand(1).remaining());
      received.get(into, offset + done, piece);
      done += piece;
    }
  }

  void skip(long bytes) throws IOException {
    for (long left = bytes; left > 0; ) {
      int piece = (int) Math.min(left, atHand(1).remaining());
      received.position(received.position() + piece);
      left -= piece;
    }
  }

  void writeShort(int value) throws IOException {
    roomFor(Short.BYTES).putShort((short) value);
  }

  void writeInt(int value) throws IOException {
    roomFor(Integer.BYTES).putInt(value);
  }

  void writeLong(long value) throws IOException {
    roomFor(Long.BYTES).putLong(value);
  }

  /** Long data go in pieces, so that a slow reader is told from one that has stopped. */
  void write(byte[] bytes, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int piece = Math.min(length - done, roomFor(1).remaining());
      unsent.put(bytes, done, piece);
      done += piece;
    }
  }

  /** Sends what has gathered. A client that does not take it is stalled. */
  void flush() throws IOException {
    waitingSince = System.nanoTime();
    flushAtLeisure();
    waitingSince = NOT_WAITING;
  }

  boolean isStalledFor(Duration patience) {
    long since = waitingSince;
    return since != NOT_WAITING && System.nanoTime() - since > patience.toNanos();
  }

  private ByteBuffer atHand(int bytes) throws IOException {
    while (received.remaining() < bytes) {
      flush();
      waitingSince = System.nanoTime();
      if (!receive()) {
        throw new EOFException();
      }
      waitingSince = NOT_WAITING;
    }
    return received;
  }

  private ByteBuffer roomFor(int bytes) throws IOException {
    if (unsent.remaining() < bytes) {
      flush();
    }
    return unsent;
  }

  private boolean receive() throws IOException {
    int read = from.read(received.compact());
    received.flip();
    return read >= 0;
  }

  private void flushAtLeisure() throws IOException {
    unsent.flip();
    while (unsent.hasRemaining()) {
      to.write(unsent);
    }
    unsent.clear();
  }
}
