package dev.womsim.tools.sweep;

import java.io.File;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The code of this process: what a point is named after, and what a Slurm task must run. */
public final class ClassPath {
  private ClassPath() {}

  public static Stream<Path> entries() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(part -> !part.isEmpty())
        .map(part -> Path.of(part).toAbsolutePath());
  }
}
