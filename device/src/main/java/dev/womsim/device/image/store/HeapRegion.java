package dev.womsim.device.image.store;

import dev.womsim.device.nand.Polarity;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;

/** A region on the heap, in chunks that come into being when they are first written. */
public final class HeapRegion implements Region {
  private static final int CHUNK_BITS = 16;
  private static final int CHUNK_SIZE = 1 << CHUNK_BITS;
  private static final byte[] ZEROS = new byte[CHUNK_SIZE];

  private static final VarHandle CHUNK = MethodHandles.arrayElementVarHandle(byte[][].class);
  private static final VarHandle BYTE = MethodHandles.arrayElementVarHandle(byte[].class);

  /** Kept apart, because newer JDKs have no atomic access to the words of a byte array. */
  private final AtomicLongArray words;

  private final byte[][] chunks;

  public HeapRegion(long tableSize, long size) {
    words = new AtomicLongArray(Math.toIntExact(tableSize / Long.BYTES));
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
  public void writeInverted(long at, byte[] from, int offset, int length) {
    for (int done = 0; done < length; ) {
      int piece = piece(at + done, length - done);
      byte[] chunk = writable(at + done);
      System.arraycopy(from, offset + done, chunk, within(at + done), piece);
      Polarity.flip(chunk, within(at + done), piece);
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
  public boolean isSet(long bit) {
    long at = bit / Byte.SIZE;
    return ((byte) BYTE.getVolatile(readable(at), within(at)) & maskOf(bit)) != 0;
  }

  @Override
  public boolean set(long bit) {
    long at = bit / Byte.SIZE;
    return ((byte) BYTE.getAndBitwiseOr(writable(at), within(at), maskOf(bit)) & maskOf(bit)) == 0;
  }

  @Override
  public long word(long at) {
    return words.get((int) (at / Long.BYTES));
  }

  @Override
  public void putWord(long at, long value) {
    words.setPlain((int) (at / Long.BYTES), value);
  }

  @Override
  public boolean compareAndSetWord(long at, long expected, long value) {
    return words.compareAndSet((int) (at / Long.BYTES), expected, value);
  }

  private byte[] readable(long at) {
    return (byte[]) CHUNK.getVolatile(chunks, (int) (at >> CHUNK_BITS));
  }

  private byte[] writable(long at) {
    if (readable(at) == ZEROS) {
      CHUNK.compareAndSet(chunks, (int) (at >> CHUNK_BITS), ZEROS, new byte[CHUNK_SIZE]);
    }
    return readable(at);
  }

  private static byte maskOf(long bit) {
    return (byte) (1 << (bit % Byte.SIZE));
  }

  private static int within(long at) {
    return (int) at & (CHUNK_SIZE - 1);
  }

  /** Returns how much of a range lies in the chunk where it begins. */
  private static int piece(long at, long length) {
    return (int) Math.min(length, CHUNK_SIZE - within(at));
  }
}
