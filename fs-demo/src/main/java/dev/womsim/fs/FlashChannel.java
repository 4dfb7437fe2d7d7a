package dev.womsim.fs;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.NonReadableChannelException;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.ClosedFileSystemException;
import java.util.List;
import java.util.Objects;

/** A channel to a file. It checks each call, and takes it through the gate as one operation. */
final class FlashChannel extends FileChannel {
  private final OpenFile file;
  private final FlashFileSystem system;
  private final boolean interruptible;

  FlashChannel(OpenFile file, boolean interruptible) {
    this.file = file;
    this.system = file.path.getFileSystem();
    this.interruptible = interruptible;
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    return (int) read(new ByteBuffer[] {into}, 0, 1);
  }

  @Override
  public long read(ByteBuffer[] buffers, int offset, int length) throws IOException {
    List<ByteBuffer> chosen = Transfers.choose(buffers, offset, length);
    requireReadable();
    chosen.forEach(Transfers::requireFillable);
    return within(() -> file.read(chosen));
  }

  @Override
  public int read(ByteBuffer into, long position) throws IOException {
    requireNotNegative(position);
    requireReadable();
    Transfers.requireFillable(into);
    return within(() -> file.readAt(position, into));
  }

  @Override
  public int write(ByteBuffer from) throws IOException {
    Objects.requireNonNull(from);
    requireWritable();
    return within(() -> file.write(from));
  }

  @Override
  public long write(ByteBuffer[] buffers, int offset, int length) throws IOException {
    return Transfers.gather(Transfers.choose(buffers, offset, length), this);
  }

  @Override
  public int write(ByteBuffer from, long position) throws IOException {
    Objects.requireNonNull(from);
    requireNotNegative(position);
    requireWritable();
    return within(() -> file.writeAt(position, from));
  }

  @Override
  public long position() throws IOException {
    return within(file::position);
  }

  @Override
  public FileChannel position(long position) throws IOException {
    requireNotNegative(position);
    within(() -> file.seek(position));
    return this;
  }

  @Override
  public long size() throws IOException {
    return within(() -> file.node.size);
  }

  @Override
  public FileChannel truncate(long size) throws IOException {
    requireNotNegative(size);
    requireWritable();
    within(() -> file.truncate(size));
    return this;
  }

  @Override
  public void force(boolean metaData) throws IOException {
    within(
        () -> {
          if (!system.isReadOnly()) {
            system.volume.force(metaData);
          }
          return true;
        });
  }

  @Override
  public long transferTo(long position, long count, WritableByteChannel target) throws IOException {
    requireNotNegative(Math.min(position, count));
    requireReadable();
    return Transfers.to(target, this, position, count);
  }

  @Override
  public long transferFrom(ReadableByteChannel source, long position, long count)
      throws IOException {
    requireNotNegative(Math.min(position, count));
    requireWritable();
    // From Java 21 on, the contract is to grow the file.
    return (position > size() && Runtime.version().feature() < 21)
        ? 0
        : Transfers.from(source, this, position, count);
  }

  @Override
  public MappedByteBuffer map(MapMode mode, long position, long size) {
    throw new UnsupportedOperationException("a file on a drive cannot be mapped into memory");
  }

  @Override
  public FileLock lock(long position, long size, boolean shared) throws IOException {
    if (shared) {
      requireReadable();
    } else {
      requireWritable();
    }
    long reach = size == 0 ? Long.MAX_VALUE - Math.max(0, position) : size;
    return system.locks.acquire(this, file.node, position, reach, shared);
  }

  @Override
  public FileLock tryLock(long position, long size, boolean shared) throws IOException {
    return lock(position, size, shared);
  }

  @Override
  protected void implCloseChannel() throws IOException {
    system.locks.releaseAll(this);
    system.channels.remove(this);
    // A writer must learn that its last appends are lost. A reader has nothing to lose.
    if (file.mode.write() || system.gate.isInUse()) {
      system.gate.runIfOpen(file.path, () -> system.volume.leave(file.node, file.mode.write()));
    }
  }

  private <T> T within(Gate.Work<T> work) throws IOException {
    requireOpen();
    if (interruptible && Thread.currentThread().isInterrupted()) {
      close();
      throw new ClosedByInterruptException();
    }
    try {
      return system.gate.get(
          file.path,
          () -> {
            // Again, since a close in between may have given the file's pages away.
            requireOpen();
            return work.get();
          });
    } catch (ClosedFileSystemException e) {
      throw new ClosedChannelException();
    }
  }

  private void requireOpen() throws ClosedChannelException {
    if (!isOpen()) {
      throw new ClosedChannelException();
    }
  }

  private void requireReadable() throws ClosedChannelException {
    requireOpen();
    if (!file.mode.read()) {
      throw new NonReadableChannelException();
    }
  }

  private void requireWritable() throws ClosedChannelException {
    requireOpen();
    if (!file.mode.write()) {
      throw new NonWritableChannelException();
    }
  }

  private static void requireNotNegative(long value) {
    if (value < 0) {
      throw new IllegalArgumentException("a position or size cannot be " + value);
    }
  }
}
