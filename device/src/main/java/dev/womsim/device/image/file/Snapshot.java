package dev.womsim.device.image.file;

import dev.womsim.device.image.store.ImageLayout;
import dev.womsim.device.image.store.Region;
import dev.womsim.device.image.store.Store;
import dev.womsim.device.image.store.Words;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * An image that is only read. What is written to it stays in memory, so an operation that a killed
 * process left half done can be finished for a reader, with the file untouched.
 */
public final class Snapshot implements Store {
  /** It divides the size of a region. A read of so many bytes, as for a checksum, is not cached. */
  private static final int CHUNK_SIZE = 1 << 16;

  private static final int CACHED_CHUNKS = 64;

  private final ImageFile file;
  private final long regionSize;
  private final NavigableMap<Long, byte[]> changed = new TreeMap<>();
  private final byte[][] cached = new byte[CACHED_CHUNKS][0];
  private final long[] cachedIndexes = new long[CACHED_CHUNKS];
  private int regions;

  Snapshot(ImageFile file, long regionSize) {
    this.file = file;
    this.regionSize = regionSize;
    Arrays.fill(cachedIndexes, -1);
  }

  /** Returns the image with all that its journal holds. */
  public static Snapshot of(ImageFile file, ImageLayout layout) throws IOException {
    Snapshot snapshot = new Snapshot(file, layout.regionSize());
    Optional<Journal> left = Journal.leftIn(file, layout);
    if (left.isPresent()) {
      left.get().replay(snapshot::write);
    }
    return snapshot;
  }

  @Override
  public Region nextRegion() {
    return new View(regions++ * regionSize);
  }

  @Override
  public boolean isWritable() {
    return false;
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Synchronized, since many threads may read single cells, and all regions share the cache. */
  private synchronized void read(long at, byte[] into, int offset, int length) {
    if (length >= CHUNK_SIZE && isUnchanged(at, length)) {
      load(at, into, offset, length);
      return;
    }
    for (int done = 0; done < length; ) {
      long position = at + done;
      int within = (int) (position % CHUNK_SIZE);
      int piece = Math.min(length - done, CHUNK_SIZE - within);
      System.arraycopy(readable(position / CHUNK_SIZE), within, into, offset + done, piece);
      done += piece;
    }
  }

  private synchronized void write(long at, byte[] from, int offset, int length) {
    for (int done = 0; done < length; ) {
      long position = at + done;
      int within = (int) (position % CHUNK_SIZE);
      int piece = Math.min(length - done, CHUNK_SIZE - within);
      byte[] chunk = readable(position / CHUNK_SIZE);
      int source = offset + done;
      if (!Arrays.equals(chunk, within, within + piece, from, source, source + piece)) {
        byte[] own = changed.computeIfAbsent(position / CHUNK_SIZE, first -> chunk.clone());
        System.arraycopy(from, source, own, within, piece);
      }
      done += piece;
    }
  }

  /** Returns a chunk that is good until the next call. */
  private byte[] readable(long index) {
    byte[] own = changed.isEmpty() ? null : changed.get(index);
    if (own != null) {
      return own;
    }
    int line = (int) (index % CACHED_CHUNKS);
    if (cachedIndexes[line] != index) {
      cachedIndexes[line] = -1;
      cached[line] = cached[line].length == 0 ? new byte[CHUNK_SIZE] : cached[line];
      load(index * CHUNK_SIZE, cached[line], 0, CHUNK_SIZE);
      cachedIndexes[line] = index;
    }
    return cached[line];
  }

  private boolean isUnchanged(long position, int length) {
    Long next = changed.ceilingKey(position / CHUNK_SIZE);
    return next == null || next * CHUNK_SIZE >= position + length;
  }

  /** Reads from the file, within one region. */
  private void load(long position, byte[] into, int offset, int length) {
    try {
      // A plane that finishing an erase adds lies past the end.
      if (position < regionSize || position < file.length()) {
        file.read(position, into, offset, length);
      } else {
        Arrays.fill(into, offset, offset + length, (byte) 0);
      }
    } catch (EOFException e) {
      throw new UncheckedIOException(file.damage("it is cut short"));
    } catch (IOException e) {
      throw new UncheckedIOException(file.refusal(String.valueOf(e.getMessage())));
    }
  }

  /** Its own lock guards the word in hand. */
  private final class View implements Region {
    private final long start;
    private final byte[] word = new byte[Long.BYTES];

    View(long start) {
      this.start = start;
    }

    @Override
    public void read(long at, byte[] into, int offset, int length) {
      Snapshot.this.read(start + at, into, offset, length);
    }

    @Override
    public void write(long at, byte[] from, int offset, int length) {
      Snapshot.this.write(start + at, from, offset, length);
    }

    @Override
    public void clear(long at, long length) {
      byte[] zeros = new byte[CHUNK_SIZE];
      for (long done = 0; done < length; done += CHUNK_SIZE) {
        write(at + done, zeros, 0, (int) Math.min(CHUNK_SIZE, length - done));
      }
    }

    @Override
    public synchronized long word(long at) {
      read(at, word, 0, Long.BYTES);
      return Words.get(word, 0);
    }

    @Override
    public synchronized void putWord(long at, long value) {
      Words.set(word, 0, value);
      write(at, word, 0, Long.BYTES);
    }

    @Override
    public synchronized boolean compareAndSetWord(long at, long expected, long value) {
      boolean matches = word(at) == expected;
      if (matches) {
        putWord(at, value);
      }
      return matches;
    }
  }
}
