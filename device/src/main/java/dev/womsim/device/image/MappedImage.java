package dev.womsim.device.image;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.openhft.chronicle.bytes.MappedBytesStore;
import net.openhft.chronicle.bytes.MappedFile;
import net.openhft.chronicle.bytes.SyncMode;
import net.openhft.chronicle.core.io.ReferenceOwner;

/** An image file, mapped a region at a time. A region past the end makes the file grow. */
final class MappedImage implements Store, ReferenceOwner {
  static {
    // Set before chronicle's classes load: womsim opens no connection and prints no banner.
    System.setProperty("chronicle.analytics.disable", "true");
    System.setProperty("chronicle.announcer.disable", "true");
  }

  private final MappedFile file;
  private final long regionSize;
  private final boolean kept;
  private final List<MappedBytesStore> mappings = new ArrayList<>();

  private MappedImage(Path image, long regionSize, boolean kept) throws IOException {
    this.file = MappedFile.of(image.toFile(), regionSize, 0, false);
    this.regionSize = regionSize;
    this.kept = kept;
    // Its own syncing needs native libraries; close() syncs through the JDK.
    file.syncMode(SyncMode.NONE);
  }

  static MappedImage open(Path image, long regionSize) throws IOException {
    return new MappedImage(image, regionSize, true);
  }

  static MappedImage temporary(long regionSize) throws IOException {
    Path image = Files.createTempFile("womsim", ".img");
    try {
      return new MappedImage(image, regionSize, false);
    } finally {
      // Where an open file can lose its name, even a killed process leaves nothing behind.
      if (!image.toFile().delete()) {
        image.toFile().deleteOnExit();
      }
    }
  }

  @Override
  public Region nextRegion() {
    long start = mappings.size() * regionSize;
    try {
      MappedBytesStore mapping = file.acquireByteStore(this, start);
      mappings.add(mapping);
      return new MappedRegion(mapping, start);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot map " + file.file() + ": " + e.getMessage(), e);
    }
  }

  @Override
  public void close() {
    try {
      if (kept) {
        file.raf().getFD().sync();
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot save " + file.file() + ": " + e.getMessage(), e);
    } finally {
      mappings.forEach(mapping -> mapping.release(this));
      file.releaseLast();
    }
  }

  /** A mapping is addressed by offsets in the file, and checks neither bounds nor release. */
  private record MappedRegion(MappedBytesStore mapping, long start) implements Region {
    @Override
    public void read(long at, byte[] into, int offset, int length) {
      mapping.read(start + at, into, offset, length);
    }

    @Override
    public void write(long at, byte[] from, int offset, int length) {
      mapping.write(start + at, from, offset, length);
    }

    @Override
    public void clear(long at, long length) {
      mapping.zeroOut(start + at, start + at + length);
    }

    @Override
    public boolean isSet(long bit) {
      return (word(wordOf(bit)) & 1L << bit) != 0;
    }

    @Override
    public boolean set(long bit) {
      long at = wordOf(bit);
      long mask = 1L << bit;
      for (long seen = word(at); (seen & mask) == 0; seen = word(at)) {
        if (compareAndSetWord(at, seen, seen | mask)) {
          return true;
        }
      }
      return false;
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

    private static long wordOf(long bit) {
      return bit / Long.SIZE * Long.BYTES;
    }
  }
}
