package dev.womsim.tools.file;

import java.io.IOException;
import java.io.InputStream;

/** A stream that gets its bytes in numbered blocks of one size. A shorter block is the last. */
abstract class BlockStream extends InputStream {
  static final int SIZE = 1 << 16;

  private final byte[] block = new byte[SIZE];
  private long blocks;
  private int position = block.length;
  private int limit = block.length;

  /** Fills a block as far as there are bytes, and returns their count. */
  abstract int fill(byte[] block, long number) throws IOException;

  @Override
  public int read() throws IOException {
    return hasMore() ? Byte.toUnsignedInt(block[position++]) : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (!hasMore()) {
      return -1;
    }
    int count = Math.min(length, limit - position);
    System.arraycopy(block, position, into, offset, count);
    position += count;
    return count;
  }

  private boolean hasMore() throws IOException {
    if (position == block.length) {
      limit = fill(block, blocks);
      blocks++;
      position = 0;
    }
    return position < limit;
  }
}
