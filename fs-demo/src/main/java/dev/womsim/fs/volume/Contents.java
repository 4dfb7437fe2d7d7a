package dev.womsim.fs.volume;

import dev.womsim.device.ftl.UnreadablePageException;
import dev.womsim.fs.log.Change;
import dev.womsim.fs.log.ChangeFormat;
import dev.womsim.fs.log.Pages;
import dev.womsim.fs.log.Run;
import dev.womsim.fs.log.Times;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The bytes of files. A write is whole or absent after a power cut, in the cheapest of three ways:
 *
 * <ul>
 *   <li>Within one page that the file has, it is one write of the drive, which a scheme may then do
 *       in place.
 *   <li>At or past the end, it stays unseen until the log has the new size.
 *   <li>Otherwise it goes to free pages, which one commit puts in place of the old.
 * </ul>
 *
 * <p>So a file's last page may have anything past the size. That is cleared when the file grows.
 */
public final class Contents {
  private final Volume volume;
  private final Pages pages;
  private final byte[] page;

  public Contents(Volume volume) {
    this.volume = volume;
    this.pages = volume.pages;
    this.page = new byte[pages.size()];
  }

  /** Reads as much as fits, and returns how much that was, or -1 at the end of the file. */
  public int read(Node file, long position, ByteBuffer into) {
    if (position >= file.size) {
      return into.hasRemaining() ? -1 : 0;
    }
    int length = (int) Math.min(into.remaining(), file.size - position);
    for (int done = 0; done < length; ) {
      int column = (int) ((position + done) % page.length);
      int piece = Math.min(length - done, page.length - column);
      load(file, indexOf(position + done));
      into.put(into.position() + done, page, column, piece);
      done += piece;
    }
    into.position(into.position() + length);
    return length;
  }

  /** Writes all that remains of a buffer or else nothing, and leaves the buffer's position. */
  public void write(Node file, long position, ByteBuffer from, Path path) throws IOException {
    if (!from.hasRemaining()) {
      return;
    }
    if (position > volume.tree.largestFile() - from.remaining()) {
      throw Volume.full(path);
    }
    Write write = new Write(file, position, from);
    int first = indexOf(position);
    if (position >= file.size) {
      append(write, path);
    } else if (write.end() <= file.size && first == indexOf(write.end() - 1) && has(file, first)) {
      // Earlier appends first, or this write could outlast them.
      volume.commitGrowth();
      store(write, first, file.extents.pageAt(first));
      volume.touch(file);
    } else {
      volume.commit(file, toFreePages(write, first, path));
    }
  }

  public void truncate(Node file, long size) {
    if (size < file.size) {
      Times times = file.times.modifiedAt(volume.now());
      volume.commit(file, List.of(new Change.Stat(file.id, size, times)));
    }
  }

  /** Copies a file's pages to free ones, and returns the records that give those to another. */
  public List<Change> copy(Node file, long toId, long moreLogBytes, Path path) throws IOException {
    List<Integer> indices = new ArrayList<>();
    file.extents
        .from(0)
        .forEach((at, run) -> IntStream.range(at, at + run.count()).forEach(indices::add));
    long holes = (long) file.extents.count() * ChangeFormat.EXTENT_BYTES;
    List<Run> runs = volume.take(indices.size(), moreLogBytes + holes, path);
    List<Integer> targets = Run.pagesOf(runs);
    Extents copied = new Extents();
    filling(
        runs,
        () -> {
          for (int i = 0; i < indices.size(); i++) {
            load(file, indices.get(i));
            pages.write(targets.get(i), page);
            copied.put(indices.get(i), new Run(targets.get(i), 1), run -> {});
          }
        });
    List<Change> records = new ArrayList<>();
    copied.from(0).forEach((at, run) -> records.add(new Change.Extent(toId, at, run)));
    return records;
  }

  private record Write(Node file, long position, ByteBuffer bytes) {
    long end() {
      return position + bytes.remaining();
    }
  }

  private void append(Write write, Path path) throws IOException {
    Node file = write.file();
    int last = indexOf(file.size);
    int first = indexOf(write.position());
    if (has(file, last)) {
      // The old size hides this, so no harm is done if the rest finds no room.
      fill(write, last);
      pages.writeSafely(file.extents.pageAt(last), page);
      first = Math.max(first, last + 1);
    }
    volume.grow(file, toFreePages(write, first, path));
  }

  /** Does a write from one of its pages on, and returns the records that make it the file's. */
  private List<Change> toFreePages(Write write, int first, Path path) throws IOException {
    Node file = write.file();
    List<Run> runs = volume.take(indexOf(write.end() - 1) + 1 - first, 0, path);
    List<Change> records = new ArrayList<>();
    long size = Math.max(file.size, write.end());
    records.add(new Change.Stat(file.id, size, file.times.modifiedAt(volume.now())));
    filling(
        runs,
        () -> {
          int index = first;
          for (Run run : runs) {
            records.add(new Change.Extent(file.id, index, run));
            for (int target = run.first(); target < run.end(); target++) {
              store(write, index++, target);
            }
          }
        });
    return records;
  }

  /** A damaged page of a file fails one operation, which must then give its pages back. */
  private void filling(List<Run> taken, Runnable work) {
    try {
      work.run();
    } catch (UnreadablePageException e) {
      taken.forEach(pages::release);
      throw e;
    }
  }

  private void store(Write write, int index, int target) {
    fill(write, index);
    pages.write(target, page);
  }

  /** Makes one page of a file as a write leaves it. Old bytes are read only if some remain. */
  private void fill(Write write, int index) {
    long start = (long) index * page.length;
    long from = Math.max(start, write.position());
    long to = Math.min(start + page.length, write.end());
    if (from > start || to < Math.min(start + page.length, write.file().size)) {
      load(write.file(), index);
    } else {
      Arrays.fill(page, (byte) 0);
    }
    if (from < to) {
      int offset = write.bytes().position() + (int) (from - write.position());
      write.bytes().get(offset, page, (int) (from - start), (int) (to - from));
    }
  }

  private void load(Node file, int index) {
    int valid = 0;
    if (has(file, index)) {
      pages.read(file.extents.pageAt(index), page);
      valid = (int) Math.min(page.length, file.size - (long) index * page.length);
    }
    Arrays.fill(page, valid, page.length, (byte) 0);
  }

  private static boolean has(Node file, int index) {
    return file.extents.pageAt(index) != Extents.HOLE;
  }

  private int indexOf(long position) {
    return (int) (position / page.length);
  }
}
