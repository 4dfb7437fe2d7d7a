package dev.womsim.device.image.file;

import dev.womsim.device.image.store.Region;
import dev.womsim.device.image.store.Words;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/**
 * Maps with the JDK's own means, which need no JVM flag. A buffer holds under 2 GiB, so a region is
 * a row of <em>windows</em>. Words are aligned, and so never lie in two.
 */
final class JdkMapper implements Mapper {
  static final int WINDOW_BITS = 30;

  private static final VarHandle WORD =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final ImageFile image;
  private final long regionSize;
  private final int windowBits;
  private final MappedBuffers buffers = MappedBuffers.create();

  JdkMapper(ImageFile image, long regionSize, int windowBits) {
    this.image = image;
    this.regionSize = regionSize;
    this.windowBits = windowBits;
  }

  /** It maps on another thread, since an interrupt of this one would close and unlock the file. */
  @Override
  public Region map(long start) throws IOException {
    try {
      return CompletableFuture.supplyAsync(
              () -> new Windows(image, start, windowsFrom(start), windowBits),
              task -> new Thread(task, "womsim-map").start())
          .join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
    }
  }

  @Override
  public void close() throws IOException {
    buffers.close();
  }

  private ByteBuffer[] windowsFrom(long start) {
    long size = 1L << windowBits;
    ByteBuffer[] windows = new ByteBuffer[Math.toIntExact((regionSize + size - 1) / size)];
    try {
      for (int i = 0; i < windows.length; i++) {
        long at = i * size;
        windows[i] = buffers.map(image.channel(), start + at, Math.min(size, regionSize - at));
      }
    } catch (IOException e) {
      throw new CompletionException(e);
    }
    return windows;
  }

  private static final class Windows extends MappedRegion {
    private final ByteBuffer[] windows;
    private final int bits;

    Windows(ImageFile image, long start, ByteBuffer[] windows, int bits) {
      super(image, start);
      this.windows = windows;
      this.bits = bits;
    }

    @Override
    public void read(long at, byte[] into, int offset, int length) {
      for (int done = 0; done < length; ) {
        int piece = pieceAt(at + done, length - done);
        window(at + done).get(within(at + done), into, offset + done, piece);
        done += piece;
      }
    }

    @Override
    public void write(long at, byte[] from, int offset, int length) {
      for (int done = 0; done < length; ) {
        int piece = pieceAt(at + done, length - done);
        window(at + done).put(within(at + done), from, offset + done, piece);
        done += piece;
      }
    }

    @Override
    public void writeInverted(long at, byte[] from, int offset, int length) {
      for (int done = 0; done < length; ) {
        int piece = pieceAt(at + done, length - done);
        invert(from, offset + done, window(at + done), within(at + done), piece);
        done += piece;
      }
    }

    @Override
    public void clear(long at, long length) {
      for (long done = 0; done < length; ) {
        int piece = pieceAt(at + done, length - done);
        clear(window(at + done), within(at + done), piece);
        done += piece;
      }
    }

    @Override
    public long word(long at) {
      return (long) WORD.getVolatile(window(at), within(at));
    }

    @Override
    public void putWord(long at, long value) {
      WORD.set(window(at), within(at), value);
    }

    @Override
    public boolean compareAndSetWord(long at, long expected, long value) {
      return WORD.compareAndSet(window(at), within(at), expected, value);
    }

    private ByteBuffer window(long at) {
      return windows[(int) (at >>> bits)];
    }

    private int within(long at) {
      return (int) at & ((1 << bits) - 1);
    }

    private int pieceAt(long at, long most) {
      return (int) Math.min(most, (1 << bits) - within(at));
    }

    private static void invert(byte[] from, int offset, ByteBuffer window, int at, int length) {
      int done = 0;
      for (; done <= length - Long.BYTES; done += Long.BYTES) {
        WORD.set(window, at + done, ~Words.get(from, offset + done));
      }
      for (; done < length; done++) {
        window.put(at + done, (byte) ~from[offset + done]);
      }
    }

    /** Writing a zero into a hole would give it room on the disk. */
    private static void clear(ByteBuffer window, int at, int length) {
      int done = 0;
      for (; done <= length - Long.BYTES; done += Long.BYTES) {
        if (window.getLong(at + done) != 0) {
          window.putLong(at + done, 0);
        }
      }
      for (; done < length; done++) {
        if (window.get(at + done) != 0) {
          window.put(at + done, (byte) 0);
        }
      }
    }
  }
}
