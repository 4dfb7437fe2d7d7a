package dev.womsim.device.image;

import java.util.Arrays;

/** A region on the heap, in chunks that come into being when they are first written. */
final class HeapRegion implements Region {
  private static final int CHUNK_BITS = 16;
  private static final int CHUNK_SIZE = 1 << CHUNK_BITS;
  private static final byte[] ZEROS = new byte[CHUNK_SIZE];

  private final byte[][] chunks;

  HeapRegion(long size) {
    chunks = new byte[Math.toIntExact((size + CHUNK_SIZE - 1) >> CHUNK_BITS)][];
    Arrays.fill(chunks, ZEROS);
  }

  @Override
  public void read(long at, byte[] into, int offset, int length) {
    for (int done = 0; done < length; ) {
      int piece = piece(at + done, length - done);
      System.arraycopy(readable(at + done), within(at + done), into, offset + done, piece);
      done += piece;
    }
  }

  @Override
  public void write(long at, byte[] from, int offset, int length) {
    for (int done = 0; done < length; ) {
      int piece = piece(at + done, length - done);
      System.arraycopy(from, offset + done, writable(at + done), within(at + done), piece);
      done += piece;
    }
  }

  @Override
  public void clear(long at, long length) {
    for (long done = 0; done < length; ) {
      int piece = piece(at + done, length - done);
      byte[] chunk = readable(at + done);
      if (chunk != ZEROS) {
        Arrays.fill(chunk, within(at + done), within(at + done) + piece, (byte) 0);
      }
      done += piece;
    }
  }

  @Override
  public long word(long at) {
    return Words.get(readable(at), within(at));
  }

  @Override
  public void putWord(long at, long value) {
    Words.set(writable(at), within(at), value);
  }

  private byte[] readable(long at) {
    return chunks[(int) (at >> CHUNK_BITS)];
  }

  private byte[] writable(long at) {
    int index = (int) (at >> CHUNK_BITS);
    if (chunks[index] == ZEROS) {
      chunks[index] = new byte[CHUNK_SIZE];
    }
    return chunks[index];
  }

  private static int within(long at) {
    return (int) at & (CHUNK_SIZE - 1);
  }

  /** Returns how much of a range lies in the chunk where it begins. */
  private static int piece(long at, long length) {
    return (int) Math.min(length, CHUNK_SIZE - within(at));
  }
}
