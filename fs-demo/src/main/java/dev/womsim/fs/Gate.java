package dev.womsim.fs;

import dev.womsim.device.ftl.UnreadablePageException;
import dev.womsim.fs.log.Names;
import java.io.IOException;
import java.nio.file.ClosedFileSystemException;
import java.nio.file.FileSystemException;
import java.nio.file.ReadOnlyFileSystemException;
import org.jspecify.annotations.Nullable;

/**
 * Lets one thread at a time at the volume, and turns the failures of the chip into those of a file
 * system. After one that may have parted memory from the drive, it lets nothing through.
 */
final class Gate {
  interface Work<T> {
    T get() throws IOException;
  }

  interface Action {
    void run() throws IOException;
  }

  private final boolean readOnly;
  private volatile boolean closed;
  private volatile @Nullable Throwable failure;

  Gate(boolean readOnly) {
    this.readOnly = readOnly;
  }

  boolean isReadOnly() {
    return readOnly;
  }

  boolean isOpen() {
    return !closed;
  }

  /** Tells whether anything can still reach the chip through here. */
  boolean isInUse() {
    return !closed && failure == null;
  }

  void requireOpen() {
    if (closed) {
      throw new ClosedFileSystemException();
    }
  }

  void requireWritable() {
    requireOpen();
    if (readOnly) {
      throw new ReadOnlyFileSystemException();
    }
  }

  /** Does work, which must refuse with an {@link IOException} alone. */
  synchronized <T> T get(Object subject, Work<T> work) throws IOException {
    requireOpen();
    if (failure != null) {
      throw stopped(subject, failure);
    }
    try {
      return work.get();
    } catch (UnreadablePageException e) {
      throw failed(subject, String.valueOf(e.getMessage()), e);
    } catch (RuntimeException e) {
      failure = e;
      throw stopped(subject, e);
    } catch (Error e) {
      failure = e;
      throw e;
    }
  }

  void run(Object subject, Action action) throws IOException {
    get(
        subject,
        () -> {
          action.run();
          return true;
        });
  }

  void change(Object subject, Action action) throws IOException {
    requireWritable();
    run(subject, action);
  }

  /** Does an action that closing the file system makes needless, unless that has happened. */
  synchronized void runIfOpen(Object subject, Action action) throws IOException {
    if (!closed) {
      run(subject, action);
    }
  }

  /** Closes, after a last change if one is possible. */
  synchronized void close(Action last) throws IOException {
    try {
      if (isInUse() && !readOnly) {
        run(Names.SEPARATOR, last);
      }
    } finally {
      closed = true;
    }
  }

  private static IOException stopped(Object subject, Throwable cause) {
    return failed(
        subject,
        "the file system has stopped, and must be mounted anew (" + cause.getMessage() + ")",
        cause);
  }

  private static IOException failed(Object subject, String reason, Throwable cause) {
    IOException failed = new FileSystemException(subject.toString(), null, reason);
    failed.initCause(cause);
    return failed;
  }
}
