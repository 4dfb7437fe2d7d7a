package dev.womsim.tools.fs;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A file or a folder, local or in an image. A link is not followed. */
public record Entry(Path path, BasicFileAttributes attributes) {
  /** Returns a path and what lies below it to some depth, each folder before its entries. */
  public static List<Entry> under(Path top, int depth) throws IOException {
    List<Entry> entries = new ArrayList<>();
    Deque<Path> waiting = new ArrayDeque<>(List.of(top));
    while (!waiting.isEmpty()) {
      Path path = waiting.pop();
      Entry entry =
          new Entry(path, Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS));
      entries.add(entry);
      if (entry.isFolder() && path.getNameCount() - top.getNameCount() < depth) {
        try (Stream<Path> children = Files.list(path)) {
          children.sorted(Comparator.reverseOrder()).forEach(waiting::push);
        }
      }
    }
    return entries;
  }

  public static List<Entry> under(Path top) throws IOException {
    return under(top, Integer.MAX_VALUE);
  }

  /** Deletes a path with all that is below it, and returns what that was. */
  public static List<Entry> deleteAll(Path top) throws IOException {
    List<Entry> entries = under(top);
    for (int i = entries.size() - 1; i >= 0; i--) {
      Files.delete(entries.get(i).path());
    }
    return entries;
  }

  public boolean isFolder() {
    return attributes.isDirectory();
  }

  public long size() {
    return isFolder() ? 0 : attributes.size();
  }

  /** Reads all of a file. */
  public Optional<String> whyUnreadable() {
    try {
      if (!isFolder()) {
        Files.copy(path, OutputStream.nullOutputStream());
      }
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  /** Returns where this entry goes if the folder that it lies under goes to another place. */
  Path carried(Path from, Path to) {
    Path place = to;
    for (int i = from.getNameCount(); i < path.getNameCount(); i++) {
      place = child(place, path.getName(i));
    }
    return place;
  }

  /**
   * Returns a folder's entry for a name from another file system. What is one name there may be a
   * whole path here, as {@code ..\x} is on Windows, or have no spelling in this locale.
   */
  static Path child(Path folder, Path name) {
    String text = name.toString();
    try {
      Path child = folder.resolve(text);
      if (name.getFileSystem().getPath(text).equals(name)
          && folder.equals(child.getParent())
          && text.equals(String.valueOf(child.getFileName()))) {
        return child;
      }
    } catch (InvalidPathException e) {
      // Refused below, as is a name that would change on the way.
    }
    throw new IllegalArgumentException(
        "the name '" + text + "' cannot be copied as it is: rename it, or use a UTF-8 locale");
  }
}
