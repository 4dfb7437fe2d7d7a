package dev.womsim.fs;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * What a channel does by way of its plain reads and writes. None of it holds the gate, since
 * another channel may block.
 */
final class Transfers {
  private static final int CHUNK = 1 << 16;

  /** The most that one gathering write takes. Its caller learns how much that was. */
  private static final int MOST_GATHERED = 1 << 30;

  private Transfers() {}

  static List<ByteBuffer> choose(ByteBuffer[] buffers, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, buffers.length);
    return List.of(Arrays.copyOfRange(buffers, offset, offset + length));
  }

  static void requireFillable(ByteBuffer buffer) {
    if (buffer.isReadOnly()) {
      throw new IllegalArgumentException("the buffer is read-only");
    }
  }

  /** Writes buffers as one, so that a power cut or another thread cannot part them. */
  static int gather(List<ByteBuffer> buffers, FileChannel file) throws IOException {
    long total = buffers.stream().mapToLong(ByteBuffer::remaining).sum();
    ByteBuffer all = ByteBuffer.allocate((int) Math.min(total, MOST_GATHERED));
    for (ByteBuffer one : buffers) {
      all.put(one.slice(one.position(), Math.min(one.remaining(), all.remaining())));
    }
    int written = file.write(all.flip());
    int left = written;
    for (ByteBuffer one : buffers) {
      int taken = Math.min(one.remaining(), left);
      one.position(one.position() + taken);
      left -= taken;
    }
    return written;
  }

  static long to(WritableByteChannel target, FileChannel file, long position, long count)
      throws IOException {
    // Fixed beforehand, since the target may be this very file.
    long total = Math.min(count, file.size() - position);
    ByteBuffer chunk = ByteBuffer.allocate(CHUNK);
    long done = 0;
    while (done < total && file.read(limited(chunk, total - done), position + done) > 0) {
      done += target.write(chunk.flip());
      if (chunk.hasRemaining()) {
        break;
      }
    }
    return done;
  }

  static long from(ReadableByteChannel source, FileChannel file, long position, long count)
      throws IOException {
    ByteBuffer chunk = ByteBuffer.allocate(CHUNK);
    long done = 0;
    while (done < count && source.read(limited(chunk, count - done)) > 0) {
      done += file.write(chunk.flip(), position + done);
    }
    return done;
  }

  private static ByteBuffer limited(ByteBuffer chunk, long left) {
    return chunk.clear().limit((int) Math.min(CHUNK, left));
  }
}
