package dev.womsim.fs;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;

/** The entries that a folder had when it was opened, in the order of their names. */
final class Listing implements DirectoryStream<Path> {
  private final FlashPath folder;
  private final List<String> names;
  private final Filter<? super Path> filter;
  private volatile boolean closed;
  private boolean taken;

  Listing(FlashPath folder, List<String> names, Filter<? super Path> filter) {
    this.folder = folder;
    this.names = names;
    this.filter = filter;
  }

  @Override
  public synchronized Iterator<Path> iterator() {
    if (taken || !isOpen()) {
      throw new IllegalStateException(
          taken ? "the stream has given its iterator" : "the stream is closed");
    }
    taken = true;
    return names.stream()
        .takeWhile(name -> isOpen())
        .map(folder::resolve)
        .filter(this::accepts)
        .iterator();
  }

  @Override
  public void close() {
    closed = true;
  }

  private boolean isOpen() {
    return !closed && folder.getFileSystem().isOpen();
  }

  private boolean accepts(Path entry) {
    try {
      return filter.accept(entry);
    } catch (IOException e) {
      throw new DirectoryIteratorException(e);
    }
  }
}
