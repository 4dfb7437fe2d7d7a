package dev.womsim.tools.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.tools.file.WholeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The points that have ended, each in a file of its own, which any number of processes may add to.
 */
public final class Shelf {
  static final ObjectMapper JSON = new ObjectMapper();

  private final Path folder;
  private final Fingerprints fingerprints = new Fingerprints();

  /** Tasks whose files changed under them. They are reported, and never saved. */
  private final Map<Task, Ending> passing = new ConcurrentHashMap<>();

  /** Takes the folder of the sweep. */
  public Shelf(Path sweep) throws IOException {
    folder = Files.createDirectories(folderIn(sweep));
  }

  public static Path folderIn(Path sweep) {
    return sweep.resolve("points");
  }

  /** Returns how a task ended. A file that is damaged counts as none. */
  public Optional<Ending> find(Task task) {
    Path file = fileOf(task);
    try {
      JsonNode saved = JSON.readTree(Files.readAllBytes(file));
      Ending ending =
          new Ending(
              saved.path("status").asInt(), saved.path("report"), saved.path("error").asText());
      boolean whole =
          saved.path("status").isInt() && (ending.failed() || ending.report().isObject());
      return whole ? Optional.of(ending) : Optional.empty();
    } catch (IOException e) {
      return Optional.ofNullable(passing.get(task));
    }
  }

  /** Runs a task, and saves how it ended. */
  public Ending run(Task task, Task.Runner runner) throws IOException {
    Path file = fileOf(task);
    Ending ending = runner.run(task.words());
    Optional<String> changed = fingerprints.changedInput(task);
    if (changed.isPresent()) {
      ending = Ending.failure(2, changed.get() + " changed during the sweep: run it again");
      passing.put(task, ending);
      return ending;
    }
    ObjectNode saved =
        JSON.createObjectNode().put("status", ending.status()).put("error", ending.error());
    task.words().forEach(saved.putArray("arguments")::add);
    WholeFile.write(file, JSON.writeValueAsBytes(saved.set("report", ending.report())));
    return ending;
  }

  public void forget(Task task) throws IOException {
    Files.deleteIfExists(fileOf(task));
  }

  String nameOf(Task task) {
    return fingerprints.of(task);
  }

  /** Lists the folder once, which spares a shared file system. */
  Set<String> names() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> String.valueOf(file.getFileName()).replace(".json", ""))
          .collect(Collectors.toSet());
    }
  }

  private Path fileOf(Task task) {
    return folder.resolve(nameOf(task) + ".json");
  }
}
