package dev.womsim.tools.workload;

import dev.womsim.tools.file.WatchedFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.SplittableRandom;

/** Bytes from the same place in a random page of a file. A ragged last page wraps around. */
record FileData(ByteBuffer file, Path path, WatchedFile watched, FileTime modified)
    implements DataModel {
  static FileData of(NamedValue setting) throws IOException {
    Path path = Path.of(setting.argument());
    if (!Files.isRegularFile(path)) {
      throw setting.refusal("there is no such file; check the path");
    }
    WatchedFile watched = new WatchedFile(path);
    FileTime modified = Files.getLastModifiedTime(path);
    try (FileChannel channel = FileChannel.open(path);
        InputStream in = watched.open()) {
      if (channel.size() == 0 || channel.size() > Integer.MAX_VALUE) {
        throw setting.refusal("give a file that is neither empty nor 2 GiB or more");
      }
      in.transferTo(OutputStream.nullOutputStream());
      return new FileData(
          channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()), path, watched, modified);
    }
  }

  /** The mapping shows every change at once, so even one that was undone counts. */
  @Override
  public void requireUnchanged() throws IOException {
    watched.requireUnchanged();
    if (Files.exists(path) && !Files.getLastModifiedTime(path).equals(modified)) {
      throw watched.changed();
    }
  }

  @Override
  public void redraw(byte[] page, int from, int to, SplittableRandom random) {
    int size = file.capacity();
    long start = (long) random.nextInt((size - 1) / page.length + 1) * page.length;
    for (int at = from; at < to; ) {
      int source = (int) ((start + at) % size);
      int piece = Math.min(to - at, size - source);
      file.get(source, page, at, piece);
      at += piece;
    }
  }
}
