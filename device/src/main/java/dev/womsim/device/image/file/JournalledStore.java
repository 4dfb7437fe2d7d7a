package dev.womsim.device.image.file;

import dev.womsim.device.image.store.ImageLayout;
import dev.womsim.device.image.store.Region;
import dev.womsim.device.image.store.Store;
import dev.womsim.device.image.store.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an image whole through a crash of the host, from its first sync on.
 *
 * <p>The system may write a file's pages back in any order. So from then on a write goes to the
 * {@link Journal} and to a copy in memory, and the regions change only at a <em>checkpoint</em>,
 * when the disk has all of the journal. Until the first sync, all passes straight through.
 */
public final class JournalledStore implements Store {
  private static final int CHUNK = Journal.MOST_BYTES;
  private static final int MOST_PENDING = 4096;
  private static final byte[] ZEROS = new byte[CHUNK];

  private final Store store;
  private final ImageFile file;
  private final long regionSize;
  private final List<Region> regions = new ArrayList<>();

  /** The chunks of the file that the journal changes, by their offsets. */
  private final Map<Long, byte[]> pending = new HashMap<>();

  private final byte[] scratch = new byte[CHUNK];
  private volatile boolean journalled;
  private @Nullable Journal journal;

  /** No other thread may use a region during a {@link #sync}. */
  public JournalledStore(Store store, ImageFile file, long regionSize) {
    this.store = store;
    this.file = file;
    this.regionSize = regionSize;
  }

  /** A new plane takes the journal's place. */
  @Override
  public synchronized Region nextRegion() {
    int index = regions.size();
    if (journalled && index > regions.get(0).word(ImageLayout.WEAR_PLANES)) {
      end();
      try {
        regions.add(store.nextRegion());
        store.sync();
        regions.get(0).putWord(ImageLayout.WEAR_PLANES, index);
      } finally {
        begin();
      }
    } else {
      regions.add(store.nextRegion());
    }
    if (index == 0 && regions.get(0).word(ImageLayout.JOURNALLED) != 0) {
      begin();
    }
    return new View(regions.get(index), index * regionSize);
  }

  @Override
  public synchronized void sync() {
    if (journal == null) {
      begin();
    } else {
      append();
      store.sync();
    }
  }

  @Override
  public synchronized void settle() {
    if (journal == null) {
      store.sync();
    } else {
      end();
    }
  }

  @Override
  public void close() {
    store.close();
  }

  private void begin() {
    Region main = regions.get(0);
    try {
      journal = Journal.create(file, (1 + main.word(ImageLayout.WEAR_PLANES)) * regionSize);
    } catch (IOException e) {
      throw failure(e);
    }
    if (!journalled) {
      main.putWord(ImageLayout.JOURNALLED, 1);
      journalled = true;
    }
    store.sync();
  }

  private void end() {
    append();
    checkpoint(Journal::remove);
    journal = null;
  }

  private interface Step {
    void on(Journal journal) throws IOException;
  }

  /** Part of an old journal would undo later writes, so the disk must have its end too. */
  private void checkpoint(Step emptying) {
    store.sync();
    pending.forEach(
        (at, chunk) ->
            regions.get((int) (at / regionSize)).write(at % regionSize, chunk, 0, CHUNK));
    pending.clear();
    store.sync();
    take(emptying);
    store.sync();
  }

  private void append() {
    take(Journal::append);
    if (!journal().makeRoom() || pending.size() >= MOST_PENDING) {
      checkpoint(Journal::restart);
    }
  }

  private void take(Step step) {
    try {
      step.on(journal());
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private Journal journal() {
    if (journal == null) {
      begin();
    }
    return Objects.requireNonNull(journal);
  }

  private UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(file.failureToWrite(cause));
  }

  private synchronized void read(View view, long at, byte[] into, int offset, int length) {
    for (int done = 0; done < length; ) {
      int within = (int) ((at + done) % CHUNK);
      int piece = Math.min(length - done, CHUNK - within);
      byte[] chunk = pending.get(view.start + at + done - within);
      if (chunk == null) {
        view.region.read(at + done, into, offset + done, piece);
      } else {
        System.arraycopy(chunk, within, into, offset + done, piece);
      }
      done += piece;
    }
  }

  private synchronized void write(View view, long at, byte[] from, int offset, int length) {
    for (int done = 0; done < length; ) {
      int within = (int) ((at + done) % CHUNK);
      int piece = Math.min(length - done, CHUNK - within);
      long first = at + done - within;
      byte[] chunk = pending.get(view.start + first);
      if (chunk == null) {
        chunk = new byte[CHUNK];
        view.region.read(first, chunk, 0, CHUNK);
        pending.put(view.start + first, chunk);
      }
      System.arraycopy(from, offset + done, chunk, within, piece);
      if (!journal().add(view.start + at + done, from, offset + done, piece)) {
        append();
      }
      done += piece;
    }
  }

  private synchronized void clear(View view, long at, long length) {
    for (long done = 0; done < length; done += CHUNK) {
      int piece = (int) Math.min(CHUNK, length - done);
      read(view, at + done, scratch, 0, piece);
      if (!Arrays.equals(scratch, 0, piece, ZEROS, 0, piece)) {
        write(view, at + done, ZEROS, 0, piece);
      }
    }
  }

  private synchronized long word(View view, long at) {
    read(view, at, scratch, 0, Long.BYTES);
    return Words.get(scratch, 0);
  }

  private synchronized void putWord(View view, long at, long value, boolean published) {
    Words.set(scratch, 0, value);
    write(view, at, scratch, 0, Long.BYTES);
    if (published) {
      append();
    }
  }

  private synchronized boolean compareAndSet(View view, long at, long expected, long value) {
    boolean matches = word(view, at) == expected;
    if (matches) {
      putWord(view, at, value, true);
    }
    return matches;
  }

  private final class View implements Region {
    private final Region region;
    private final long start;

    View(Region region, long start) {
      this.region = region;
      this.start = start;
    }

    @Override
    public void read(long at, byte[] into, int offset, int length) {
      if (journalled) {
        JournalledStore.this.read(this, at, into, offset, length);
      } else {
        region.read(at, into, offset, length);
      }
    }

    @Override
    public void write(long at, byte[] from, int offset, int length) {
      if (journalled) {
        JournalledStore.this.write(this, at, from, offset, length);
      } else {
        region.write(at, from, offset, length);
      }
    }

    @Override
    public void writeInverted(long at, byte[] from, int offset, int length) {
      if (journalled) {
        Region.super.writeInverted(at, from, offset, length);
      } else {
        region.writeInverted(at, from, offset, length);
      }
    }

    @Override
    public void clear(long at, long length) {
      if (journalled) {
        JournalledStore.this.clear(this, at, length);
      } else {
        region.clear(at, length);
      }
    }

    @Override
    public void reserveCleared(long at, long length) {
      if (journalled) {
        reserve(at, length);
        clear(at, length);
      } else {
        region.reserveCleared(at, length);
      }
    }

    @Override
    public void putWord(long at, long value) {
      if (journalled) {
        JournalledStore.this.putWord(this, at, value, false);
      } else {
        region.putWord(at, value);
      }
    }

    @Override
    public void publishWord(long at, long value) {
      if (journalled) {
        JournalledStore.this.putWord(this, at, value, true);
      } else {
        region.publishWord(at, value);
      }
    }

    /** It writes back what it has read, so no checkpoint may come between. */
    @Override
    public void reserve(long at, long length) {
      synchronized (JournalledStore.this) {
        region.reserve(at, length);
      }
    }

    @Override
    public long word(long at) {
      return journalled ? JournalledStore.this.word(this, at) : region.word(at);
    }

    @Override
    public boolean compareAndSetWord(long at, long expected, long value) {
      return journalled
          ? compareAndSet(this, at, expected, value)
          : region.compareAndSetWord(at, expected, value);
    }
  }
}
