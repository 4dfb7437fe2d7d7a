package dev.womsim.tools.nbd;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveCounts;
import dev.womsim.device.ftl.ReadOnlyException;
import dev.womsim.device.ftl.UnreadablePageException;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.tools.trace.Recording;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The drive that all clients share, one request at a time. Each method returns an NBD error, or 0.
 */
public final class Export {
  /** Zeroes are written in pieces of about this, between which other clients have their turn. */
  private static final int PIECE = 1 << 20;

  private static final byte[] NO_BYTES = {};

  /** A read or a write. It is handed all that it needs, so that no request allocates a closure. */
  private interface Transfer {
    void run(Export export, long offset, byte[] bytes, int length);
  }

  private final Chip chip;
  private final Supplier<Drive> opening;
  private final Consumer<String> warn;
  private final Recorder recorder;
  private final Counts atStart;
  private final long size;
  private final boolean readOnly;
  private final ReentrantLock lock = new ReentrantLock(true);
  private final Set<String> warned = new HashSet<>();

  /** Null after a failure of the chip, until the drive has been opened anew. */
  private @Nullable Drive drive;

  /** The counts of earlier openings, negated. */
  private DriveCounts earlier = DriveCounts.NONE;

  private boolean reprogrammedEarlier;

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

  /**
   * Opens the drive.
   *
   * @param warn hears of failures, once for each kind
   */
  public Export(Chip chip, Supplier<Drive> opening, boolean readOnly, Consumer<String> warn) {
    Drive opened = opening.get();
    this.chip = chip;
    this.opening = opening;
    this.warn = warn;
    this.recorder = new Recorder(warn);
    this.drive = opened;
    this.size = opened.size();
    this.readOnly = readOnly || opened.health().readOnly();
    this.atStart = chip.counts();
    opened.health().findings().forEach(warn);
  }

  /** Takes over a recording, before any client comes. */
  public void recordTo(Recording file) {
    recorder.begin(file);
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
      DriveCounts now = drive == null ? DriveCounts.NONE : drive.counts();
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
          now.since(earlier),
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
      return recorder.end();
    } finally {
      lock.unlock();
    }
  }

  int pageSize() {
    return chip.geometry().pageSize();
  }

  void connected() {
    locked(() -> connections++);
  }

  int refuse(int error) {
    locked(() -> errors++);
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

  /** Trimmed pages read as zeros, so with leave to make holes only the ends are written. */
  int writeZeroes(long offset, long length, boolean mayTrim) {
    int pageSize = pageSize();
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
          if (!readOnly) {
            drive().flush();
          }
          recorder.flush();
          flushes++;
        });
  }

  private void fetchCounted(long offset, byte[] into, int length) {
    drive().read(offset, into, 0, length);
    reads++;
    bytesRead += length;
  }

  private void storeCounted(long offset, byte[] from, int length) {
    store(offset, from, length);
    writes++;
    bytesWritten += length;
  }

  private void store(long offset, byte[] from, int length) {
    drive().write(offset, from, 0, length);
    recorder.write(offset, from, length);
  }

  private void free(long offset, long length) {
    drive().trim(offset, length);
    recorder.trim(offset, length);
  }

  private Drive drive() {
    if (drive == null) {
      drive = opening.get();
    }
    return drive;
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
    } catch (UnreadablePageException e) {
      return failed(Protocol.EIO, e);
    } catch (ReadOnlyException e) {
      return failed(Protocol.EPERM, e);
    } catch (RuntimeException | OutOfMemoryError e) {
      // What the drive has in memory may be ahead of its cells.
      earlier = drive == null ? earlier : earlier.since(drive.counts());
      reprogrammedEarlier = hasReprogrammedBytes();
      drive = null;
      boolean isFull = String.valueOf(e.getMessage()).contains("No space left");
      return failed(isFull ? Protocol.ENOSPC : Protocol.EIO, e);
    } finally {
      lock.unlock();
    }
  }

  private int failed(int error, Throwable e) {
    errors++;
    if (warned.add(e.getClass().getName())) {
      warn.accept(
          String.valueOf(
              e instanceof UncheckedIOException io
                  ? Objects.requireNonNull(io.getCause()).getMessage()
                  : e.getMessage()));
    }
    return error;
  }

  private boolean hasReprogrammedBytes() {
    return reprogrammedEarlier || (drive != null && drive.hasReprogrammedBytes());
  }
}
