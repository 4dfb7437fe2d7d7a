package dev.womsim.device.image.file;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** An image's file, locked for one writer or for any number of readers until it is closed. */
public final class ImageFile implements Closeable {
  /**
   * The files that this JVM has open. POSIX drops a process's lock when it closes any descriptor of
   * the file, so a second opening has to be refused before it gets one.
   */
  private static final Set<Object> OPEN = ConcurrentHashMap.newKeySet();

  private static final int PIECE = 1 << 18;

  private final Path path;
  private final Object key;

  /** Not a channel, which an interrupt would close. */
  private final RandomAccessFile file;

  private byte[] piece = new byte[0];
  private boolean closed;

  private ImageFile(Path path, Object key, RandomAccessFile file) {
    this.path = path;
    this.key = key;
    this.file = file;
  }

  public static ImageFile open(Path path, boolean writing) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    if (!attributes.isRegularFile()) {
      throw refusal(path, "it is not a regular file; name an image");
    }
    path.getFileSystem().provider().checkAccess(path, writing ? AccessMode.WRITE : AccessMode.READ);
    Object key = Objects.requireNonNullElse(attributes.fileKey(), path.toRealPath());
    if (!OPEN.add(key)) {
      throw refusal(path, "it is in use by this process; close it first");
    }
    ImageFile opened;
    try {
      opened = new ImageFile(path, key, new RandomAccessFile(path.toFile(), writing ? "rw" : "r"));
    } catch (FileNotFoundException e) {
      OPEN.remove(key);
      throw e;
    }
    try {
      if (opened.file.getChannel().tryLock(0, Long.MAX_VALUE, !writing) == null) {
        throw refusal(path, "it is locked, in use by another process; wait for that to end");
      }
      return opened;
    } catch (IOException | RuntimeException e) {
      opened.close();
      throw e;
    }
  }

  Path path() {
    return path;
  }

  /** Returns the file's channel. An interrupt during a call of it closes the file. */
  FileChannel channel() {
    return file.getChannel();
  }

  public long length() throws IOException {
    return file.length();
  }

  public synchronized void read(long at, byte[] into, int offset, int length) throws IOException {
    file.seek(at);
    file.readFully(into, offset, length);
  }

  public synchronized void write(long at, byte[] from, int offset, int length) throws IOException {
    file.seek(at);
    file.write(from, offset, length);
  }

  /** Adds a hole at the end, if the file is shorter. */
  public synchronized void growTo(long length) throws IOException {
    if (file.length() < length) {
      file.setLength(length);
    }
  }

  synchronized void cutTo(long length) throws IOException {
    file.setLength(length);
  }

  /**
   * Gives a range its room on the disk, by writing it. Here a full disk is an exception; in the
   * mapping it would be a bus error.
   *
   * @param keep whether to write back what is there, and not zeros
   */
  public synchronized void allocate(long at, long length, boolean keep) throws IOException {
    if (piece.length == 0) {
      piece = new byte[PIECE];
    }
    for (long done = 0; done < length; done += PIECE) {
      int size = (int) Math.min(PIECE, length - done);
      if (keep) {
        read(at + done, piece, 0, size);
      } else {
        Arrays.fill(piece, 0, size, (byte) 0);
      }
      write(at + done, piece, 0, size);
    }
  }

  public void sync() throws IOException {
    file.getFD().sync();
  }

  @Override
  public void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try {
      file.close();
    } finally {
      OPEN.remove(key);
    }
  }

  IOException refusal(String cause) {
    return refusal(path, cause);
  }

  IOException damage(String what) {
    return new IOException(path + " is damaged: " + what + "; restore it from a copy");
  }

  public IOException failureToWrite(IOException cause) {
    return new IOException(
        "cannot write " + path + " (" + cause.getMessage() + "): make room, or use another disk",
        cause);
  }

  private static IOException refusal(Path path, String cause) {
    return new IOException("cannot open " + path + ": " + cause);
  }
}
