package dev.womsim.tools.fs;

import java.nio.file.Files;
import java.nio.file.Path;

/** Checks of where a copy is to go, which are the same in both directions. */
public final class Places {
  private Places() {}

  /** Refuses a path whose folder is missing. */
  public static void requireFolderOf(Path path) {
    Path folder = path.toAbsolutePath().getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      throw new IllegalArgumentException(
          "there is no folder " + folder + ": make it first, or name another place");
    }
  }

  /** Refuses to put a file in place of a folder, or the other way round. */
  static void requireSameKind(Entry source, Path target) {
    if (Files.exists(target) && Files.isDirectory(target) != source.isFolder()) {
      throw new IllegalArgumentException(
          target
              + (source.isFolder() ? " is a file, and the folder " : " is a folder, and the file ")
              + source.path()
              + " cannot replace it: remove it, or name another place");
    }
  }
}
