package dev.womsim.tools.workload;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/** Bytes from the same place in a random page of a file. A ragged last page wraps around. */
record FileData(ByteBuffer file) implements DataModel {
  static FileData of(Setting setting) throws IOException {
    Path path = Path.of(setting.argument());
    if (!Files.isRegularFile(path)) {
      throw setting.refusal("there is no such file; check the path");
    }
    try (FileChannel channel = FileChannel.open(path)) {
      if (channel.size() == 0 || channel.size() > Integer.MAX_VALUE) {
        throw setting.refusal("give a file that is neither empty nor 2 GiB or more");
      }
      return new FileData(channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()));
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
