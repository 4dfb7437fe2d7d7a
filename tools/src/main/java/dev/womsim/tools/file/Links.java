package dev.womsim.tools.file;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a name leads. */
public final class Links {
  private static final int MOST_LINKS = 40;
  private static final Pattern DESCRIPTOR = Pattern.compile("/(?:dev|proc/\\d+)/fd/(\\d{1,9})");

  private Links() {}

  /**
   * Follows symbolic links, also to a file that is yet to be written, but not past a descriptor.
   */
  public static Path placeOf(Path file) throws IOException {
    Path place = inRealFolder(file.toAbsolutePath());
    for (int links = 0;
        Files.isSymbolicLink(place) && !DESCRIPTOR.matcher(place.toString()).matches();
        links++) {
      if (links == MOST_LINKS) {
        throw new FileSystemException(file.toString(), null, "its symbolic links form a loop");
      }
      place = inRealFolder(place.resolveSibling(Files.readSymbolicLink(place)));
    }
    return place;
  }

  /** Returns the open file descriptor that a name such as {@code /dev/stdout} stands for. */
  public static OptionalInt descriptorOf(Path file) throws IOException {
    Matcher name = DESCRIPTOR.matcher(placeOf(file).toString());
    return name.matches() ? OptionalInt.of(Integer.parseInt(name.group(1))) : OptionalInt.empty();
  }

  /** Tells whether a name is a device, a pipe or a descriptor, where nothing can be replaced. */
  public static boolean isSpecial(Path file) throws IOException {
    return (Files.exists(file) && !Files.isRegularFile(file)) || descriptorOf(file).isPresent();
  }

  private static Path inRealFolder(Path file) throws IOException {
    Path folder = file.getParent();
    return folder != null && Files.isDirectory(folder)
        ? folder.toRealPath().resolve(file.getFileName()).normalize()
        : file;
  }
}
