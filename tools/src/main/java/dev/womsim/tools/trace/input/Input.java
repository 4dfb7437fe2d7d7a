package dev.womsim.tools.trace.input;

import dev.womsim.tools.trace.request.Origin;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.ProxyInputStream;

/**
 * The plain bytes of a file or a pipe, any number of times, with compression and a tar archive
 * taken off. Only blktrace's are in several parts, one for each CPU.
 */
public final class Input implements Closeable {
  private static final int BUFFER_SIZE = 1 << 16;

  /** Enough to reach the mark of a tar archive. */
  private static final int START_BYTES = 262;

  private interface Part {
    InputStream open() throws IOException;
  }

  private final Origin origin;
  private final Predicate<byte[]> hasContents;
  private final List<Source> sources = new CopyOnWriteArrayList<>();
  private final List<Part> parts = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private volatile LongConsumer listener = bytes -> {};

  /** Takes what tells by its start a format with real contents, which may expand without limit. */
  public Input(Origin origin, Predicate<byte[]> hasContents) {
    this.origin = origin;
    this.hasContents = hasContents;
  }

  /** Begins a pass over the first part. Its stream can be {@linkplain #peek peeked} at. */
  public synchronized InputStream open() throws IOException {
    if (!parts.isEmpty()) {
      return parts.get(0).open();
    }
    Part whole = partOf(origin.file());
    InputStream in = whole.open();
    byte[] start = peekOrClose(in);
    if (Tar.hasMagic(start)) {
      try (in) {
        findMembers(new Tar(in, origin), whole);
      }
      return open();
    }
    if (origin.reading().member().isPresent()) {
      in.close();
      throw origin.refusal("it is not a tar archive; leave out `member`");
    }
    parts.add(whole);
    if (start.length == 0 || CpuFiles.hasMagic(start)) {
      findCpuFiles();
    }
    // An idle CPU leaves an empty file.
    if (start.length == 0 && parts.size() > 1) {
      in.close();
      parts.remove(0);
      return open();
    }
    return in;
  }

  /**
   * Begins a pass over the further parts, and adds their streams to a list that its owner closes.
   */
  public synchronized void openRest(List<InputStream> streams) throws IOException {
    for (Part part : parts.subList(1, parts.size())) {
      streams.add(part.open());
    }
  }

  /** Returns what a user should know, once it has been opened. */
  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Refuses a file that no longer has the bytes that were read from it. */
  public void requireUnchanged() throws IOException {
    for (Source source : sources) {
      source.requireUnchanged();
    }
  }

  public void onBytesRead(LongConsumer listener) {
    this.listener = listener;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(sources.toArray(Closeable[]::new));
  }

  /** Returns the first bytes, which tell a format, and leaves them to be read. */
  public static byte[] peek(InputStream in) throws IOException {
    in.mark(START_BYTES);
    byte[] start = in.readNBytes(START_BYTES);
    in.reset();
    return start;
  }

  private void findMembers(Tar tar, Part archive) throws IOException {
    List<Tar.Member> members = tar.choose();
    tar.warning(members).ifPresent(warnings::add);
    members.forEach(member -> parts.add(() -> plain(Tar.open(archive.open(), member))));
    if (parts.size() > 1
        && !CpuFiles.hasMagic(startOf(parts.get(0)))
        && origin.reading().member().isEmpty()) {
      throw origin.refusal(
          "the tar archive has "
              + parts.size()
              + " files; give `member` with one, such as "
              + members.get(0).name());
    }
  }

  private void findCpuFiles() throws IOException {
    List<Path> others = CpuFiles.beside(origin.file());
    for (Path other : others) {
      Part part = partOf(other);
      if (startOf(part).length > 0) {
        parts.add(part);
      }
    }
    if (!others.isEmpty()) {
      warnings.add(
          "it is read as one trace with the files of other CPUs beside it, "
              + (others.size() + 1)
              + " in all");
    }
  }

  private Part partOf(Path file) {
    Source source = new Source(file);
    sources.add(source);
    return () -> plain(counted(source.open()));
  }

  private InputStream counted(InputStream raw) {
    return new ProxyInputStream(raw) {
      @Override
      protected void afterRead(int bytes) {
        if (bytes > 0) {
          listener.accept(bytes);
        }
      }
    };
  }

  private InputStream plain(InputStream raw) throws IOException {
    InputStream in = new BufferedInputStream(raw, BUFFER_SIZE);
    try {
      Optional<Compression> compression = Compression.of(peek(in));
      if (compression.isEmpty()) {
        return in;
      }
      BoundedInputStream packed = BoundedInputStream.builder().setInputStream(in).get();
      InputStream decoded =
          new BufferedInputStream(compression.get().decode(packed, origin), BUFFER_SIZE);
      return hasContents.test(peek(decoded))
          ? decoded
          : new BufferedInputStream(
              new Expansion(decoded, packed::getCount, compression.get(), origin), BUFFER_SIZE);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  private static byte[] startOf(Part part) throws IOException {
    try (InputStream in = part.open()) {
      return peek(in);
    }
  }

  private static byte[] peekOrClose(InputStream in) throws IOException {
    try {
      return peek(in);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }
}
