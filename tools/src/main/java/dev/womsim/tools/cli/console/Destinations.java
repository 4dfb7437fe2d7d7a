package dev.womsim.tools.cli.console;

import dev.womsim.tools.file.Links;
import dev.womsim.tools.trace.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;

/** Refuses, before the work, an output that cannot be written or would destroy something. */
public final class Destinations {
  private Destinations() {}

  /** Refuses a file that cannot be written, or that the command has another use for. */
  public static void requireWritable(String option, Path file, List<Path> taken)
      throws IOException {
    Path place = Links.placeOf(file);
    Path folder = Objects.requireNonNullElse(place.getParent(), place);
    boolean exists = Files.exists(file);
    if (Files.isDirectory(file)
        || !Files.isDirectory(folder)
        || !Files.isWritable(exists ? file : folder)) {
      throw new IllegalArgumentException(
          option
              + " "
              + file
              + " cannot be written: name a file in a folder that exists and is writable");
    }
    try {
      Files.readAttributes(file, BasicFileAttributes.class);
    } catch (NoSuchFileException e) {
      // The usual case, unlike a name that is too long.
    }
    for (Path other : taken) {
      if (place.equals(Links.placeOf(other))
          || (exists && Files.exists(other) && Files.isSameFile(file, other))) {
        throw new IllegalArgumentException(
            option + " " + file + " would overwrite a file of this command: name another");
      }
    }
  }

  /** Tells whether a file is there, and has nothing to lose. */
  public static boolean isEmptyFile(Path file) throws IOException {
    return Files.isRegularFile(file) && Files.size(file) == 0;
  }

  /**
   * Refuses a file that is neither empty nor an earlier output of the kind.
   *
   * @param lacksTrace whether the command could have had a trace, and was given none
   */
  static void requireDispensable(String option, Path file, OutputKind kind, boolean lacksTrace)
      throws IOException {
    if (!Files.exists(file) || Links.isSpecial(file) || isEmptyFile(file)) {
      return;
    }
    boolean readable = Files.isReadable(file);
    if (kind != OutputKind.RAW && readable && kind.matches(file)) {
      return;
    }
    String remedy = "name another file, or give --force to replace it";
    if (readable && Trace.isTrace(file)) {
      String slip = "to replay it, leave out " + option + " before its name; or else ";
      throw new IllegalArgumentException(
          option + " " + file + " would overwrite a trace: " + (lacksTrace ? slip : "") + remedy);
    }
    if (kind != OutputKind.RAW) {
      throw new IllegalArgumentException(
          option
              + " "
              + file
              + " would overwrite a file that is no earlier output of its kind: "
              + remedy);
    }
  }
}
