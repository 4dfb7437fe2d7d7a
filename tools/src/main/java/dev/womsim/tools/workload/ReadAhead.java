package dev.womsim.tools.workload;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a stream and makes up its bytes on another core, some batches ahead. The writes and the
 * bytes are the same as without it.
 */
public final class ReadAhead implements WriteStream {
  private static final int BATCHES = 4;

  /** A batch has so many bytes of pages, which a core's own cache can hold. */
  private static final int BATCH_BYTES = 1 << 18;

  private static final class Batch {
    final PageWrite[] writes;
    final byte[][] pages;

    /** The trims that follow a write within its pass. */
    final boolean[] follows;

    int count;
    @Nullable Throwable failure;

    Batch(int size, int pageSize) {
      writes = new PageWrite[size];
      pages = new byte[size][pageSize];
      follows = new boolean[size];
      Arrays.setAll(writes, i -> new PageWrite());
    }
  }

  private final WriteStream stream;
  private final Contents contents;
  private final int pageSize;
  private final BlockingQueue<Batch> empty = new ArrayBlockingQueue<>(BATCHES + 1);
  private final BlockingQueue<Batch> full = new ArrayBlockingQueue<>(BATCHES + 1);
  private final Thread reader = new Thread(this::read, "womsim-read-ahead");

  private volatile boolean closed;
  private Batch current = new Batch(0, 0);
  private int at;

  /**
   * Takes over a stream of writes that bring no contents. From the first write on, it uses the
   * contents too, which must not {@linkplain Contents#dependOnOldBytes depend on old bytes}.
   */
  public ReadAhead(WriteStream stream, Contents contents, int pageSize) {
    this.stream = stream;
    this.contents = contents;
    this.pageSize = pageSize;
    reader.setDaemon(true);
  }

  @Override
  public void next(PageWrite write) throws IOException {
    if (await()) {
      take(write);
    } else if (current.failure instanceof IOException failure) {
      throw failure;
    } else if (current.failure instanceof Error failure) {
      throw failure;
    } else {
      throw (RuntimeException) Objects.requireNonNull(current.failure);
    }
  }

  @Override
  public boolean nextTrim(PageWrite trim) throws IOException {
    boolean follows = await() && current.follows[at];
    if (follows) {
      take(trim);
    }
    return follows;
  }

  /** An interrupt would close the files that the stream shares, so the reader is asked to stop. */
  @Override
  public void close() throws IOException {
    closed = true;
    empty.offer(new Batch(0, 0));
    boolean interrupted = false;
    while (reader.isAlive()) {
      try {
        reader.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    stream.close();
  }

  private void take(PageWrite write) {
    write.become(current.writes[at], current.pages[at]);
    at++;
  }

  /** Returns false if the stream has failed here. */
  private boolean await() throws IOException {
    while (at == current.count && current.failure == null) {
      if (current.writes.length == 0) {
        int size = Math.max(1, BATCH_BYTES / pageSize);
        IntStream.range(0, BATCHES).forEach(i -> empty.add(new Batch(size, pageSize)));
        reader.start();
      } else {
        empty.add(current);
      }
      try {
        current = full.take();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException();
      }
      at = 0;
    }
    return at < current.count;
  }

  private void read() {
    boolean isAfterWrite = false;
    try {
      for (Batch batch = empty.take(); !closed; batch = empty.take()) {
        try {
          for (batch.count = 0; batch.count < batch.writes.length; batch.count++) {
            PageWrite write = batch.writes[batch.count];
            batch.follows[batch.count] = isAfterWrite && stream.nextTrim(write);
            if (!batch.follows[batch.count]) {
              stream.next(write);
              isAfterWrite = write.trimmedPages == 0;
            }
            if (write.trimmedPages == 0) {
              contents.apply(write, batch.pages[batch.count]);
            }
          }
        } catch (IOException | RuntimeException | Error e) {
          batch.failure = e;
          closed = true;
        }
        full.add(batch);
      }
    } catch (InterruptedException e) {
      // Nobody has a handle on this thread to do that.
    }
  }
}
