package dev.womsim.tools.trace.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * blktrace writes a file for each CPU, such as {@code sda.blktrace.0}. Together they are one trace.
 */
public final class CpuFiles {
  private static final Pattern NAME = Pattern.compile("(.*\\.blktrace\\.)\\d{1,5}((?:\\.\\w+)?)");
  private static final Pattern MAGIC = Pattern.compile("(0.746165|6561740.).*");

  private CpuFiles() {}

  /** Tells whether a file begins with an event of blktrace, in either byte order. */
  public static boolean hasMagic(byte[] start) {
    return MAGIC.matcher(HexFormat.of().formatHex(start)).matches();
  }

  /** Returns the other files in a file's folder whose names make them of the same trace. */
  public static List<Path> beside(Path file) {
    String name = String.valueOf(file.getFileName());
    if (!NAME.matcher(name).matches() || !Files.isRegularFile(file)) {
      return List.of();
    }
    try (Stream<Path> all = Files.list(file.toAbsolutePath().resolveSibling("."))) {
      return all.map(other -> String.valueOf(other.getFileName()))
          .filter(other -> !other.equals(name) && belongTogether(name, other))
          .sorted()
          .map(file::resolveSibling)
          .filter(Files::isRegularFile)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static boolean belongTogether(String one, String other) {
    Matcher first = NAME.matcher(one);
    Matcher second = NAME.matcher(other);
    return first.matches()
        && second.matches()
        && first.group(1).equals(second.group(1))
        && first.group(2).equals(second.group(2));
  }
}
