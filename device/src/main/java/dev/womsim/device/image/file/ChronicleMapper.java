package dev.womsim.device.image.file;

import dev.womsim.device.image.store.Region;
import java.io.IOException;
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

/** Maps with chronicle-bytes, in a JVM where that {@linkplain Chronicle#isUsable is usable}. */
final class ChronicleMapper implements Mapper, ReferenceOwner {
  private static final VarHandle NATIVE_WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

  private final ImageFile image;
  private final MappedFile file;
  private final List<MappedBytesStore> mappings = new ArrayList<>();

  ChronicleMapper(ImageFile image, long regionSize) throws IOException {
    this.image = image;
    this.file = MappedFile.of(image.path().toFile(), regionSize, 0, false);
    // Its own syncing needs native libraries; ours goes through the JDK.
    file.syncMode(SyncMode.NONE);
  }

  @Override
  public Region map(long start) throws IOException {
    MappedBytesStore mapping = file.acquireByteStore(this, start);
    mappings.add(mapping);
    return new Mapped(image, mapping, start);
  }

  @Override
  public void close() throws IOException {
    mappings.forEach(mapping -> mapping.release(this));
    // Chronicle would close it later, on a thread of its own. On POSIX that would take the lock
    // from whoever in this process has opened the image by then.
    file.raf().close();
    file.releaseLast();
  }

  /** A mapping is addressed by offsets in the file, and checks neither bounds nor release. */
  private static final class Mapped extends MappedRegion {
    private final MappedBytesStore mapping;
    private final long address;

    Mapped(ImageFile image, MappedBytesStore mapping, long start) {
      super(image, start);
      this.mapping = mapping;
      this.address = mapping.addressForWrite(start);
    }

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
  }
}
