package dev.womsim.device.image.file;

import dev.womsim.device.image.store.Region;
import dev.womsim.device.image.store.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import net.openhft.chronicle.bytes.MappedBytesStore;
import net.openhft.chronicle.bytes.MappedFile;
import net.openhft.chronicle.bytes.SyncMode;
import net.openhft.chronicle.core.Memory;
import net.openhft.chronicle.core.OS;
import net.openhft.chronicle.core.io.ReferenceOwner;

/** An image file, mapped a region at a time. A region past the end makes the file grow. */
public final class MappedImage implements Store, ReferenceOwner {
  private static final VarHandle NATIVE_WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

  private final ImageFile image;
  private final MappedFile file;
  private final long regionSize;
  private final List<MappedBytesStore> mappings = new ArrayList<>();

  /** Takes over an open file, and closes it in the end. */
  public MappedImage(ImageFile image, long regionSize) throws IOException {
    this.image = image;
    this.file = MappedFile.of(image.path().toFile(), regionSize, 0, false);
    this.regionSize = regionSize;
    // Its own syncing needs native libraries; ours goes through the JDK.
    file.syncMode(SyncMode.NONE);
  }

  @Override
  public Region nextRegion() {
    long start = mappings.size() * regionSize;
    try {
      // Not left to chronicle, which would try to lock the file to make it grow.
      image.growTo(start + regionSize);
      MappedBytesStore mapping = file.acquireByteStore(this, start);
      mappings.add(mapping);
      return new MappedRegion(image, mapping, start, mapping.addressForWrite(start));
    } catch (IOException e) {
      throw new UncheckedIOException(image.failureToWrite(e));
    }
  }

  @Override
  public void sync() {
    try {
      image.sync();
    } catch (IOException e) {
      throw new UncheckedIOException(image.failureToWrite(e));
    }
  }

  @Override
  public void close() {
    try (image) {
      mappings.forEach(mapping -> mapping.release(this));
      // Chronicle would close it later, on a thread of its own. On POSIX that would take the lock
      // from whoever in this process has opened the image by then.
      file.raf().close();
      file.releaseLast();
    } catch (IOException e) {
      throw new UncheckedIOException(image.failureToWrite(e));
    }
  }

  /** A mapping is addressed by offsets in the file, and checks neither bounds nor release. */
  private record MappedRegion(ImageFile image, MappedBytesStore mapping, long start, long address)
      implements Region {
    @Override
    public void read(long at, byte[] into, int offset, int length) {
      mapping.read(start + at, into, offset, length);
    }

    @Override
    public void write(long at, byte[] from, int offset, int length) {
      // The mapping's own write copies a word at a time.
      OS.memory().writeBytes(address + at, from, offset, length);
    }

    @Override
    public void writeInverted(long at, byte[] from, int offset, int length) {
      Memory memory = OS.memory();
      int done = 0;
      for (; done <= length - Long.BYTES; done += Long.BYTES) {
        memory.writeLong(address + at + done, ~(long) NATIVE_WORD.get(from, offset + done));
      }
      for (; done < length; done++) {
        memory.writeByte(address + at + done, (byte) ~from[offset + done]);
      }
    }

    @Override
    public void clear(long at, long length) {
      mapping.zeroOut(start + at, start + at + length);
    }

    @Override
    public void reserve(long at, long length) {
      allocate(at, length, true);
    }

    @Override
    public void reserveCleared(long at, long length) {
      allocate(at, length, false);
    }

    @Override
    public long word(long at) {
      return mapping.readVolatileLong(start + at);
    }

    @Override
    public boolean compareAndSetWord(long at, long expected, long value) {
      return mapping.compareAndSwapLong(start + at, expected, value);
    }

    @Override
    public void putWord(long at, long value) {
      mapping.writeLong(start + at, value);
    }

    private void allocate(long at, long length, boolean keep) {
      try {
        image.allocate(start + at, length, keep);
      } catch (IOException e) {
        throw new UncheckedIOException(image.failureToWrite(e));
      }
    }
  }
}
