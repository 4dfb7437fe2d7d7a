package dev.womsim.tools.fs;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Copies a local file or folder into a file system. All is copied under a passing name first, so a
 * copy that fails replaces nothing.
 */
public final class Upload {
  private static final int BUFFER = 1 << 20;

  private interface Copying {
    void to(Path stage) throws IOException;
  }

  private Upload() {}

  /**
   * Makes the target a copy of a file, or gives it the entries of a folder.
   *
   * @param image the file that holds the target, which opening would rob of its lock
   */
  public static Tally copy(Path local, Path target, Path image) throws IOException {
    Path top = local.toRealPath();
    List<Entry> entries = Entry.under(top);
    Places.requireFolderOf(target);
    Path place = target.toAbsolutePath();
    for (Entry entry : entries) {
      requireCopyable(entry, image);
      Places.requireSameKind(entry, entry.carried(top, place));
    }
    return staged(
        target,
        Tally.of(entries),
        entries.stream()
            .map(entry -> entry.carried(top, place).normalize())
            .collect(Collectors.toSet()),
        stage -> {
          for (Entry entry : entries) {
            copyOne(entry, entry.carried(top, stage));
          }
        });
  }

  /** Makes the target a copy of an open file, which need have no name. */
  public static Tally copy(FileChannel file, Path target) throws IOException {
    Places.requireFolderOf(target);
    if (Files.isDirectory(target)) {
      throw new IllegalArgumentException(target + " is a folder: remove it, or name another place");
    }
    long size = file.size();
    return staged(
        target,
        new Tally(1, 0, size),
        Set.of(target.toAbsolutePath().normalize()),
        stage -> copyBytes(Channels.newInputStream(file), size, stage));
  }

  private static Tally staged(Path target, Tally tally, Set<Path> coming, Copying copying)
      throws IOException {
    requireRoom(target, tally.bytes(), target.getFileSystem());
    Path stage = freeName(target.getFileSystem(), coming);
    try {
      copying.to(stage);
      merge(stage, target.toAbsolutePath());
    } catch (IOException | UncheckedIOException e) {
      discard(stage);
      if (e instanceof FileSystemException refused
          && String.valueOf(refused.getFile()).startsWith(stage.toString())
          && refused.getCause() == null) {
        throw new FileSystemException(target.toString(), null, refused.getReason());
      }
      throw e;
    }
    discard(stage);
    return tally;
  }

  private static void requireCopyable(Entry entry, Path image) throws IOException {
    if (!entry.isFolder() && !entry.attributes().isRegularFile()) {
      throw new IllegalArgumentException(
          entry.path() + " is a link or a special file: move it away, or name files and folders");
    }
    if (Files.isSameFile(entry.path(), image)) {
      throw new IllegalArgumentException(
          entry.path() + " is the image itself: keep it outside of what you put");
    }
  }

  private static void requireRoom(Path target, long bytes, FileSystem system) throws IOException {
    long usable = Files.getFileStore(system.getPath("/")).getUsableSpace();
    if (bytes > usable) {
      throw new IllegalArgumentException(
          "there is no space for "
              + target
              + ", which needs more than the "
              + usable
              + " bytes that are free: remove something, or use a larger image");
    }
  }

  private static Path freeName(FileSystem system, Set<Path> coming) {
    for (int number = 1; ; number++) {
      Path stage = system.getPath("/.womsim-put-" + number);
      if (!Files.exists(stage) && !coming.contains(stage)) {
        return stage;
      }
    }
  }

  private static void copyOne(Entry entry, Path to) throws IOException {
    if (entry.isFolder()) {
      Files.createDirectory(to);
      return;
    }
    try (InputStream in = Files.newInputStream(entry.path())) {
      copyBytes(in, entry.size(), to);
    }
  }

  private static void copyBytes(InputStream in, long size, Path to) throws IOException {
    // Whole pages, since the file system programs a page for each write that touches it.
    long page = Files.getFileStore(Objects.requireNonNull(to.getRoot())).getBlockSize();
    byte[] buffer = new byte[(int) (page * (1 + Math.min(size, BUFFER) / page))];
    try (OutputStream out = Files.newOutputStream(to, CREATE_NEW)) {
      for (int got; (got = in.readNBytes(buffer, 0, buffer.length)) > 0; ) {
        out.write(buffer, 0, got);
      }
    }
  }

  private static void merge(Path staged, Path target) throws IOException {
    if (!Files.isDirectory(target)) {
      Files.move(staged, target, ATOMIC_MOVE);
      return;
    }
    try (DirectoryStream<Path> children = Files.newDirectoryStream(staged)) {
      for (Path child : children) {
        merge(child, target.resolve(staged.relativize(child)));
      }
    }
  }

  private static void discard(Path stage) throws IOException {
    if (Files.exists(stage)) {
      Entry.deleteAll(stage);
    }
  }
}
