package dev.womsim.tools.file;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;
import java.util.UUID;

/**
 * Writes a file whole or not at all: under a temporary name, which then takes the place of the old
 * file. Its permissions and symbolic links stay. Special files are written as the bytes come.
 *
 * <p>A failure, SIGINT or SIGTERM leaves the old file and no other. A file that cannot be renamed
 * over, as in a read-only folder, is overwritten once all bytes are ready. If standard output is a
 * file, an output to {@code /dev/stdout} takes the place of the printed report.
 */
public final class WholeFile {
  private static final int BUFFER = 1 << 16;

  public interface Writing<T> {
    T to(OutputStream out) throws IOException;
  }

  public interface Printing {
    void to(Writer out) throws IOException;
  }

  private WholeFile() {}

  /** Returns what the writing does. A failure of the file names it; any other passes as it is. */
  public static <T> T write(Path file, Writing<T> writing) throws IOException {
    int descriptor = Links.descriptorOf(file).orElse(-1);
    if (descriptor == 1 || descriptor == 2) {
      // Opening it anew would lose the position that it shares with the shell.
      FileDescriptor open = descriptor == 1 ? FileDescriptor.out : FileDescriptor.err;
      return stream(new FileOutputStream(open), file.toString(), writing);
    }
    if (Links.isSpecial(file)) {
      OpenOption mode = Files.isRegularFile(file) ? APPEND : WRITE;
      try (OutputStream out = NamedOutput.get(file, () -> Files.newOutputStream(file, mode))) {
        return stream(out, file.toString(), writing);
      }
    }
    Path place = Links.placeOf(file);
    return Files.exists(place) && !Files.isWritable(Objects.requireNonNull(place.getParent()))
        ? overwrite(file, writing)
        : replace(file, place, writing);
  }

  public static void write(Path file, byte[] bytes) throws IOException {
    write(
        file,
        out -> {
          out.write(bytes);
          return bytes;
        });
  }

  /** Writes text, in UTF-8. */
  public static void print(Path file, Printing printing) throws IOException {
    write(
        file,
        out -> {
          Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
          printing.to(text);
          text.flush();
          return text;
        });
  }

  /** Writes to a stream that stays open, and calls it by a name if it fails. */
  public static <T> T stream(OutputStream out, String name, Writing<T> writing) throws IOException {
    OutputStream buffered = new BufferedOutputStream(new NamedOutput(out, name), BUFFER);
    T result = writing.to(buffered);
    buffered.flush();
    return result;
  }

  private static <T> T replace(Path file, Path place, Writing<T> writing) throws IOException {
    Path fresh = place.resolveSibling(".womsim-" + UUID.randomUUID());
    try (FileChannel channel = NamedOutput.get(file, () -> create(fresh))) {
      copyOwnerAndMode(place, fresh);
      T result = stream(Channels.newOutputStream(channel), file.toString(), writing);
      NamedOutput.get(file, () -> rename(channel, fresh, place));
      return result;
    } finally {
      Files.deleteIfExists(fresh);
    }
  }

  /** In a folder that takes no new file, the old one at least stays until all bytes are made. */
  private static <T> T overwrite(Path file, Writing<T> writing) throws IOException {
    try (FileChannel channel = NamedOutput.get(file, NamelessFile::create)) {
      T result = stream(Channels.newOutputStream(channel), file.toString(), writing);
      NamedOutput.get(file, () -> copy(channel, file));
      return result;
    }
  }

  /** SIGINT and SIGTERM run no finally block, but they do delete the files that are noted. */
  private static FileChannel create(Path fresh) throws IOException {
    try {
      fresh.toFile().deleteOnExit();
    } catch (IllegalStateException exiting) {
      throw new IOException("the program was stopped", exiting);
    }
    return FileChannel.open(fresh, CREATE_NEW, READ, WRITE);
  }

  private static Path rename(FileChannel channel, Path fresh, Path place) throws IOException {
    channel.force(false);
    try {
      return Files.move(fresh, place, ATOMIC_MOVE);
    } catch (FileSystemException e) {
      // A file that is mounted into a container, or is another's in /tmp, can only be written to.
      if (e instanceof NoSuchFileException || !Files.isRegularFile(place)) {
        throw e;
      }
      return copy(channel, place);
    }
  }

  private static Path copy(FileChannel from, Path to) throws IOException {
    try (OutputStream out = Files.newOutputStream(to)) {
      Channels.newInputStream(from.position(0)).transferTo(out);
    }
    return to;
  }

  private static void copyOwnerAndMode(Path old, Path fresh) {
    PosixFileAttributeView view = Files.getFileAttributeView(fresh, PosixFileAttributeView.class);
    if (view == null || !Files.exists(old)) {
      return;
    }
    try {
      PosixFileAttributes kept = Files.readAttributes(old, PosixFileAttributes.class);
      view.setPermissions(kept.permissions());
      view.setGroup(kept.group());
      view.setOwner(kept.owner());
    } catch (IOException e) {
      // Only root may give a file away, and some file systems have no modes.
    }
  }
}
