package dev.womsim.tools.nbd;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;

/**
 * A client's two streams. Replies gather while requests are at hand, and go out before any wait.
 */
final class Wire {
  private static final int BUFFER = 1 << 17;

  final DataInputStream in;
  final DataOutputStream out;

  /** When bytes last moved, by {@link System#nanoTime}. */
  private volatile long lastMoved = System.nanoTime();

  private volatile boolean resting;

  Wire(InputStream from, OutputStream to) {
    out = new DataOutputStream(new BufferedOutputStream(to, BUFFER));
    in =
        new DataInputStream(
            new BufferedInputStream(
                new FilterInputStream(from) {
                  @Override
                  public int read(byte[] into, int offset, int length) throws IOException {
                    out.flush();
                    int read = super.read(into, offset, Math.min(length, BUFFER));
                    lastMoved = System.nanoTime();
                    return read;
                  }

                  @Override
                  public int available() {
                    return 0;
                  }
                },
                BUFFER));
  }

  /** Sends bytes in pieces, so that a slow reader is told from one that has stopped. */
  void send(byte[] bytes, int length) throws IOException {
    for (int done = 0; done < length; done += BUFFER) {
      lastMoved = System.nanoTime();
      out.write(bytes, done, Math.min(BUFFER, length - done));
    }
  }

  void skip(long bytes) throws IOException {
    byte[] waste = new byte[(int) Math.min(BUFFER, bytes)];
    for (long left = bytes; left > 0; left -= waste.length) {
      in.readFully(waste, 0, (int) Math.min(waste.length, left));
    }
  }

  /** Says whether the client owes nothing now: between requests, or while the drive works. */
  void rest(boolean owesNothing) {
    lastMoved = System.nanoTime();
    resting = owesNothing;
  }

  boolean isStalledFor(Duration patience) {
    return !resting && System.nanoTime() - lastMoved > patience.toNanos();
  }
}
