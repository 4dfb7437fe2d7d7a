package dev.womsim.tools.fs;

import dev.womsim.device.nand.Chip;
import dev.womsim.fs.FlashFileSystems;
import java.io.IOException;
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
 * @param damage what is wrong with the metadata
 * @param problems the first few of all, each as a clause
 * @param notes what else mounting found, such as a write that the drive undid
 */
public record Audit(
    Optional<Tally> tally,
    int unreadableFiles,
    List<String> damage,
    List<String> problems,
    List<String> notes) {
  private static final int MOST_LISTED = 20;

  /** Refuses a chip that holds no file system, which is no finding about one. */
  public static Audit of(Chip chip) throws IOException {
    try (FileSystem system = FlashFileSystems.mount(chip, Map.of("salvage", true))) {
      return of(system.getPath("/"));
    } catch (IOException e) {
      if (e.getCause() == null) {
        throw e;
      }
      List<String> problems = List.of(String.valueOf(e.getMessage()));
      return new Audit(Optional.empty(), 0, problems, problems, List.of());
    }
  }

  /** Tells whether a chip has one, whole or damaged. */
  public static boolean holdsFileSystem(Chip chip) {
    try {
      FlashFileSystems.mount(chip, Map.of("readOnly", true)).close();
      return true;
    } catch (IOException e) {
      return e.getCause() != null;
    }
  }

  private static Audit of(Path root) throws IOException {
    List<Entry> entries = Entry.under(root);
    List<String> damage = damageOf(root.getFileSystem());
    List<String> problems = new ArrayList<>(damage);
    entries.forEach(entry -> entry.whyUnreadable().ifPresent(problems::add));
    int unreadable = problems.size() - damage.size();
    try {
      Files.getFileStore(root).getAttribute("womsim:mounts");
    } catch (IOException e) {
      problems.add(String.valueOf(e.getMessage()));
    }
    return new Audit(
        Optional.of(Tally.of(entries.subList(1, entries.size()))),
        unreadable,
        damage,
        problems.stream().limit(MOST_LISTED).toList(),
        attribute(root.getFileSystem(), "womsim:findings").stream()
            .filter(note -> !damage.contains(note))
            .toList());
  }

  /** Returns what is wrong with a mounted file system's metadata. */
  public static List<String> damageOf(FileSystem system) throws IOException {
    return attribute(system, "womsim:damage");
  }

  private static List<String> attribute(FileSystem system, String name) throws IOException {
    Object clauses = Files.getFileStore(system.getPath("/")).getAttribute(name);
    return ((List<?>) clauses).stream().map(String::valueOf).toList();
  }
}
