package dev.womsim.fs;

import dev.womsim.device.nand.Chip;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystemAlreadyExistsException;
import java.nio.file.FileSystemNotFoundException;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Predicate;

/** The file systems that are mounted: one at most on a chip, and each with a host for its URIs. */
final class Mounts {
  /** Weak, so that a file system that nobody closed does not keep its chip alive. */
  private static final Set<FlashFileSystem> MOUNTED =
      Collections.newSetFromMap(new WeakHashMap<>());

  private static long hosts;

  interface Mounting {
    FlashFileSystem as(String host) throws IOException;
  }

  private Mounts() {}

  static FlashFileSystem add(Chip chip, Mounting mounting) throws IOException {
    // On the chip, since mounting takes long and other chips need not wait.
    synchronized (chip) {
      if (find(mounted -> mounted.isOn(chip)).isPresent()) {
        throw new FileSystemAlreadyExistsException(
            "the chip has a mounted file system: close that first");
      }
      FlashFileSystem fresh = mounting.as(nextHost());
      synchronized (Mounts.class) {
        MOUNTED.add(fresh);
      }
      return fresh;
    }
  }

  static FlashFileSystem at(URI uri) {
    return find(mounted -> mounted.host().equals(uri.getHost()))
        .orElseThrow(() -> new FileSystemNotFoundException(uri.toString()));
  }

  private static synchronized Optional<FlashFileSystem> find(Predicate<FlashFileSystem> wanted) {
    MOUNTED.removeIf(mounted -> !mounted.gate.isInUse());
    return MOUNTED.stream().filter(wanted).findAny();
  }

  private static synchronized String nextHost() {
    return "mount-" + ++hosts;
  }
}
