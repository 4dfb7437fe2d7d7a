package dev.womsim.tools.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.file.WholeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tasks that one job array shares out, in a folder with its script, its job's number and its logs.
 *
 * @param names what the tasks were called when they were submitted
 * @param shares the size of the array
 */
public record Batch(List<Task> tasks, List<String> names, int shares) {
  private static final String FILE = "batch.json";

  public static Batch readFrom(Path folder) throws IOException {
    JsonNode batch = treeIn(folder);
    if (!batch.path("tasks").path(0).has("kind")) {
      throw new IOException(
          folder + " was submitted by another version of womsim: run the sweep again");
    }
    return SavedPoints.JSON.treeToValue(batch, Batch.class);
  }

  /** Reads only the names, which the batches of all versions have. */
  static List<String> namesIn(Path folder) throws IOException {
    return treeIn(folder).path("names").valueStream().map(JsonNode::asText).toList();
  }

  private static JsonNode treeIn(Path folder) throws IOException {
    return SavedPoints.JSON.readTree(Files.readAllBytes(folder.resolve(FILE)));
  }

  /** Deals the tasks out in turn, since neighbours take about as long. */
  public List<Task> share(int index) {
    return IntStream.iterate(index, at -> at < tasks.size(), at -> at + shares)
        .mapToObj(tasks::get)
        .toList();
  }

  void writeTo(Path folder) throws IOException {
    WholeFile.write(folder.resolve(FILE), SavedPoints.JSON.writeValueAsBytes(this));
  }
}
