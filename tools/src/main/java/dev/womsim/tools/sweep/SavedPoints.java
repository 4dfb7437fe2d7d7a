package dev.womsim.tools.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.tools.file.WholeFile;
import dev.womsim.tools.report.Failure;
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
public final class SavedPoints {
  static final ObjectMapper JSON = new ObjectMapper();

  private final Path folder;
  private final Fingerprints fingerprints = new Fingerprints();

  /** Tasks whose files changed under them. They are reported, and never saved. */
  private final Map<Task, PointResult> passing = new ConcurrentHashMap<>();

  /** Takes the folder of the sweep. */
  public SavedPoints(Path sweep) throws IOException {
    folder = Files.createDirectories(folderIn(sweep));
  }

  public static Path folderIn(Path sweep) {
    return sweep.resolve("points");
  }

  /** Returns how a task ended. A file that is damaged counts as none. */
  public Optional<PointResult> find(Task task) {
    Path file = fileOf(task);
    try {
      JsonNode stored = JSON.readTree(Files.readAllBytes(file));
      PointResult result =
          new PointResult(
              stored.path("status").asInt(),
              stored.path("report"),
              stored.path("error").asText(),
              stored.path("lackedRoom").asBoolean());
      boolean whole =
          stored.path("status").isInt() && (result.failed() || result.report().isObject());
      return whole ? Optional.of(result) : Optional.empty();
    } catch (IOException e) {
      return Optional.ofNullable(passing.get(task));
    }
  }

  /** Runs a task, and saves how it ended. */
  public PointResult run(Task task, Task.Runner runner) throws IOException {
    Path file = fileOf(task);
    PointResult result = runner.run(task, left -> {});
    Optional<String> changed = fingerprints.changedInput(task);
    if (changed.isPresent()) {
      result =
          PointResult.of(
              new Failure(
                  Failure.BAD_INPUT,
                  changed.get() + " changed during the sweep: run it again",
                  false));
      passing.put(task, result);
      return result;
    }
    ObjectNode stored =
        JSON.createObjectNode()
            .put("status", result.status())
            .put("error", result.error())
            .put("lackedRoom", result.lackedRoom());
    runner.describe(task).forEach(stored.putArray("arguments")::add);
    WholeFile.write(file, JSON.writeValueAsBytes(stored.set("report", result.report())));
    return result;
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
