package dev.womsim.tools.fs;

import dev.womsim.device.nand.Chip;
import dev.womsim.fs.FlashFileSystems;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What mounting a file system and reading all of it finds.
 *
 * @param tally nothing if it cannot be mounted
 * @param problems the first few, each as a clause
 */
public record Audit(Optional<Tally> tally, int unreadableFiles, List<String> problems) {
  private static final int MOST_LISTED = 20;

  /** Refuses a chip that holds no file system, which is no finding about one. */
  public static Audit of(Chip chip) throws IOException {
    try (FileSystem system = FlashFileSystems.mount(chip, Map.of("readOnly", true))) {
      return of(system.getPath("/"));
    } catch (IOException e) {
      if (e.getCause() == null) {
        throw e;
      }
      return new Audit(Optional.empty(), 0, List.of(String.valueOf(e.getMessage())));
    }
  }

  private static Audit of(Path root) throws IOException {
    List<Entry> entries = Entry.under(root);
    List<String> problems = new ArrayList<>();
    for (Entry file : entries.stream().filter(entry -> !entry.isFolder()).toList()) {
      try {
        Files.copy(file.path(), OutputStream.nullOutputStream());
      } catch (IOException e) {
        problems.add(String.valueOf(e.getMessage()));
      }
    }
    int unreadable = problems.size();
    try {
      Files.getFileStore(root).getAttribute("womsim:mounts");
    } catch (IOException e) {
      problems.add(String.valueOf(e.getMessage()));
    }
    return new Audit(
        Optional.of(Tally.of(entries.subList(1, entries.size()))),
        unreadable,
        problems.stream().limit(MOST_LISTED).toList());
  }
}
