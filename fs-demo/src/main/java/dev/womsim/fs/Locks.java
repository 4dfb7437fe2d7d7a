package dev.womsim.fs;

import dev.womsim.fs.volume.Node;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.util.ArrayList;
import java.util.List;

/** The locks on parts of files. All are this process's, so one never waits for another. */
final class Locks {
  private final List<Lock> held = new ArrayList<>();

  synchronized FileLock acquire(
      FileChannel channel, Node file, long position, long size, boolean shared)
      throws ClosedChannelException {
    Lock lock = new Lock(channel, file, position, size, shared);
    if (!channel.isOpen()) {
      throw new ClosedChannelException();
    }
    if (held.stream()
        .anyMatch(other -> other.file.equals(file) && other.overlaps(position, size))) {
      throw new OverlappingFileLockException();
    }
    held.add(lock);
    return lock;
  }

  synchronized void releaseAll(FileChannel channel) {
    held.removeIf(lock -> lock.channel().equals(channel));
  }

  private final class Lock extends FileLock {
    private final Node file;

    Lock(FileChannel channel, Node file, long position, long size, boolean shared) {
      super(channel, position, size, shared);
      this.file = file;
    }

    @Override
    public boolean isValid() {
      synchronized (Locks.this) {
        return held.contains(this);
      }
    }

    @Override
    public void release() throws ClosedChannelException {
      if (!channel().isOpen()) {
        throw new ClosedChannelException();
      }
      synchronized (Locks.this) {
        held.remove(this);
      }
    }
  }
}
