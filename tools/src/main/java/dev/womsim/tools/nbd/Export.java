package dev.womsim.tools.nbd;

import dev.womsim.device.ftl.DriveCounts;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;

/** What all clients share, one request at a time. Each request returns an NBD error, or 0. */
public abstract class Export {
  /** Zeroes are written in pieces of about this, between which other clients have their turn. */
  private static final int PIECE = 1 << 20;

  private static final byte[] NO_BYTES = {};

  /** A read or a write. It is handed all that it needs, so that no request allocates a closure. */
  private interface Transfer {
    void run(Export export, long offset, byte[] bytes, int length);
  }

  private final Chip chip;
  private final Counts atStart;
  private final long size;
  private final int pageSize;
  private final boolean readOnly;
  private final ReentrantLock lock = new ReentrantLock(true);
  private boolean ended;
  private long connections;
  private long reads;
  private long writes;
  private long trims;
  private long zeroings;
  private long flushes;
  private long errors;
  private long bytesRead;
  private long bytesWritten;

  Export(Chip chip, long size, int pageSize, boolean readOnly) {
    this.chip = chip;
    this.size = size;
    this.pageSize = pageSize;
    this.readOnly = readOnly;
    this.atStart = chip.counts();
  }

  // These are called under the lock.

  abstract void fetch(long offset, byte[] into, int length);

  abstract void store(long offset, byte[] from, int length);

  abstract void free(long offset, long length);

  abstract void sync();

  /** Returns the error for a request that has failed. */
  abstract int failed(Throwable cause);

  abstract boolean trimsToZeros();

  DriveCounts driveCounts() {
    return DriveCounts.NONE;
  }

  boolean hasReprogrammedBytes() {
    return false;
  }

  void admit() {}

  /** Hears of a request that was refused before it came here. */
  void refused(int error) {}

  Optional<IOException> finish() {
    return Optional.empty();
  }

  public long size() {
    return size;
  }

  public boolean isReadOnly() {
    return readOnly;
  }

  public Activity activity() {
    lock.lock();
    try {
      return new Activity(
          connections,
          reads,
          writes,
          trims,
          zeroings,
          flushes,
          errors,
          bytesRead,
          bytesWritten,
          driveCounts(),
          hasReprogrammedBytes(),
          chip.counts().since(atStart));
    } finally {
      lock.unlock();
    }
  }

  /**
   * Waits for the request under way, and refuses all later ones. Returns why recording failed, if
   * it did.
   */
  public Optional<IOException> end() {
    lock.lock();
    try {
      ended = true;
      return finish();
    } finally {
      lock.unlock();
    }
  }

  int pageSize() {
    return pageSize;
  }

  void connected() {
    locked(
        () -> {
          connections++;
          admit();
        });
  }

  int refuse(int error) {
    locked(
        () -> {
          errors++;
          refused(error);
        });
    return error;
  }

  int read(long offset, byte[] into, int length) {
    return locked(Export::fetchCounted, offset, into, length);
  }

  int write(long offset, byte[] from, int length) {
    return locked(Export::storeCounted, offset, from, length);
  }

  int trim(long offset, long length) {
    return locked(
        () -> {
          free(offset, length);
          trims++;
        });
  }

  /** Where trimmed pages read as zeros, and with leave to make holes, only the ends are written. */
  int writeZeroes(long offset, long length, boolean mayMakeHoles) {
    boolean mayTrim = mayMakeHoles && trimsToZeros();
    byte[] zeros = new byte[(int) Math.min(length, mayTrim ? pageSize : PIECE + pageSize)];
    long end = offset + length;
    int error = Protocol.OK;
    for (long at = offset; at < end && error == Protocol.OK; ) {
      long from = at;
      long whole = mayTrim && at % pageSize == 0 ? (end - at) / pageSize * pageSize : 0;
      long to =
          whole > 0
              ? at + whole
              : Math.min(end, (at / pageSize + (mayTrim ? 1 : PIECE / pageSize)) * pageSize);
      error =
          locked(whole > 0 ? () -> free(from, whole) : () -> store(from, zeros, (int) (to - from)));
      at = to;
    }
    return error == Protocol.OK ? locked(() -> zeroings++) : error;
  }

  int flush() {
    return locked(
        () -> {
          sync();
          flushes++;
        });
  }

  static String messageOf(Throwable cause) {
    return String.valueOf(
        cause instanceof UncheckedIOException io
            ? Objects.requireNonNull(io.getCause()).getMessage()
            : cause.getMessage());
  }

  /** Returns the error for a failure that is none of the client's doing. */
  static int errorOf(Throwable cause) {
    return String.valueOf(cause.getMessage()).contains("No space left")
        ? Protocol.ENOSPC
        : Protocol.EIO;
  }

  private void fetchCounted(long offset, byte[] into, int length) {
    fetch(offset, into, length);
    reads++;
    bytesRead += length;
  }

  private void storeCounted(long offset, byte[] from, int length) {
    store(offset, from, length);
    writes++;
    bytesWritten += length;
  }

  private int locked(Runnable work) {
    return locked((export, offset, bytes, length) -> work.run(), 0, NO_BYTES, 0);
  }

  private int locked(Transfer work, long offset, byte[] bytes, int length) {
    lock.lock();
    try {
      if (ended) {
        return Protocol.ESHUTDOWN;
      }
      work.run(this, offset, bytes, length);
      return Protocol.OK;
    } catch (RuntimeException | OutOfMemoryError e) {
      errors++;
      return failed(e);
    } finally {
      lock.unlock();
    }
  }
}
