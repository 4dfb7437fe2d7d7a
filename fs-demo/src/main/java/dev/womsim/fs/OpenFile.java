package dev.womsim.fs;

import dev.womsim.fs.volume.Contents;
import dev.womsim.fs.volume.Node;
import dev.womsim.fs.volume.Volume;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** What a channel does to its file, and its position. It may be used only within the gate. */
final class OpenFile {
  final FlashPath path;
  final Node node;
  final OpenMode mode;

  private final Volume volume;
  private final Contents contents;
  private long position;

  OpenFile(FlashPath path, Node node, OpenMode mode) {
    this.path = path;
    this.node = node;
    this.mode = mode;
    this.volume = path.getFileSystem().volume;
    this.contents = path.getFileSystem().contents;
  }

  long position() {
    return mode.append() ? node.size : position;
  }

  long seek(long to) {
    position = to;
    return to;
  }

  int readAt(long at, ByteBuffer into) throws IOException {
    if (node.isFolder) {
      throw Folders.refusal(path, "Is a directory");
    }
    return contents.read(node, at, into);
  }

  /** Fills buffers in turn, and returns the bytes read, or -1 at the end of the file. */
  long read(List<ByteBuffer> buffers) throws IOException {
    long start = position;
    for (ByteBuffer into : buffers) {
      int got = readAt(position, into);
      if (got < 0) {
        return position == start ? -1 : position - start;
      }
      position += got;
    }
    return position - start;
  }

  int writeAt(long at, ByteBuffer from) throws IOException {
    int length = from.remaining();
    contents.write(node, at, from, path);
    syncIfAsked();
    from.position(from.limit());
    return length;
  }

  int write(ByteBuffer from) throws IOException {
    long at = position();
    int length = writeAt(at, from);
    position = at + length;
    return length;
  }

  long truncate(long size) {
    contents.truncate(node, size);
    syncIfAsked();
    return seek(Math.min(position, size));
  }

  private void syncIfAsked() {
    if (mode.syncData()) {
      volume.force(mode.syncTimes());
    }
  }
}
