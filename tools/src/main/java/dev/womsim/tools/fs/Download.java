package dev.womsim.tools.fs;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.womsim.tools.file.WholeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * Copies a file or folder out of a file system, and never outside its target: it checks every place
 * before it writes any, and follows no link below the target.
 */
public final class Download {
  /** Refuses a local file that must not be replaced. */
  public interface Guard {
    void check(Path existing) throws IOException;
  }

  private Download() {}

  /** Makes the target a copy of a file, or gives it the wanted entries of a folder. */
  public static Tally copy(Path source, Path local, Guard guard, Predicate<Entry> wanted)
      throws IOException {
    Path top = source.toRealPath();
    List<Entry> entries = Entry.under(top).stream().filter(wanted).toList();
    Places.requireFolderOf(local);
    // A link to a folder that the user names is the user's choice of target.
    boolean isFolder = Files.isDirectory(local);
    Path target = isFolder ? local.toRealPath() : local.toAbsolutePath();
    if (isFolder && !Files.isDirectory(top)) {
      target = Entry.child(target, Objects.requireNonNull(top.getFileName()));
    }
    for (Entry entry : entries) {
      check(entry, entry.carried(top, target), guard);
    }
    for (Entry entry : entries) {
      write(entry, entry.carried(top, target));
    }
    return Tally.of(entries);
  }

  private static void check(Entry entry, Path place, Guard guard) throws IOException {
    if (Files.isRegularFile(place, NOFOLLOW_LINKS)) {
      guard.check(place);
    } else if (Files.exists(place, NOFOLLOW_LINKS) && !Files.isDirectory(place, NOFOLLOW_LINKS)) {
      throw new IllegalArgumentException(
          place + " is a link or a special file: remove it, or name another place");
    }
    Places.requireSameKind(entry, place);
  }

  private static void write(Entry entry, Path place) throws IOException {
    if (entry.isFolder()) {
      if (!Files.isDirectory(place, NOFOLLOW_LINKS)) {
        Files.createDirectory(place);
      }
      return;
    }
    WholeFile.write(place, out -> Files.copy(entry.path(), out));
  }
}
