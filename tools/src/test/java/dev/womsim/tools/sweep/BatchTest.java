package dev.womsim.tools.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.tools.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchTest {
  @TempDir Path sweep;

  @Test
  void taskOfAJobArraySavesItsPointsWhereTheSweepFindsThem() throws IOException {
    Path plan =
        Files.writeString(
            sweep.resolve("plan.toml"),
            "scheme = 'plain'\nblocks = 16\npage-size = 64\nprefill = false\nwrites = [10, 20]");
    List<Task> tasks = PlanFile.read(plan).points().stream().map(Point::task).toList();
    Path folder = Files.createDirectories(sweep.resolve("slurm/1"));
    new Batch(tasks, List.of("a", "b"), 2).writeTo(folder);

    assertThat(Cli.womsim("sweep-task @ 1", folder).out()).contains("--writes=20", ": done");

    SavedPoints saved = new SavedPoints(sweep);
    assertThat(saved.find(tasks.get(0))).isEmpty();
    assertThat(saved.find(tasks.get(1)).orElseThrow().report().at("/results/0/hostWrites").asInt())
        .isEqualTo(20);
  }

  @Test
  void batchOfTheFirstReleaseStillTellsWhatIsQueued() throws IOException {
    Files.writeString(
        sweep.resolve("batch.json"),
        "{\"tasks\":[{\"words\":[\"run\"],\"inputs\":[]}],\"names\":[\"a\"],\"shares\":1}");

    assertThat(Batch.namesIn(sweep)).containsExactly("a");
    assertThatThrownBy(() -> Batch.readFrom(sweep)).hasMessageContaining("run the sweep again");
  }
}
