package dev.womsim.tools.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.tools.progress.Progress;
import dev.womsim.tools.report.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkersTest {
  private static final PointResult DONE = PointResult.of(SavedPoints.JSON.createObjectNode());

  @TempDir Path folder;

  @Test
  void pointThatLacksMemoryGetsATurnAlone() throws Exception {
    Task task = new Task(PointKind.RUN, Map.of(), List.of());
    AtomicInteger tries = new AtomicInteger();
    SavedPoints saved = new SavedPoints(folder);

    new Workers(
            saved,
            (any, left) -> PointResult.of(new Failure(2, "try " + tries.incrementAndGet(), true)),
            2)
        .run(List.of(task), Progress.NONE);

    assertThat(saved.find(task).orElseThrow().error()).endsWith("try 2");
  }

  @Test
  void resultIsNotSavedUnderTheNameOfAFileThatHasSinceChanged() throws IOException {
    Path trace = Files.writeString(folder.resolve("trace"), "old");
    Task task = new Task(PointKind.RUN, Map.of(), List.of(trace.toString()));
    SavedPoints saved = new SavedPoints(folder);
    assertThat(saved.find(task)).isEmpty();
    FileTime time = Files.getLastModifiedTime(trace);
    // Until the file system's clock has moved on, it cannot show a change.
    while (Files.getLastModifiedTime(trace).equals(time)) {
      Files.writeString(trace, "new");
    }
    Files.setLastModifiedTime(trace, time);

    assertThat(saved.run(task, (any, left) -> DONE).error()).contains("changed during the sweep");

    Files.writeString(trace, "old");
    assertThat(new SavedPoints(folder).find(task)).isEmpty();
  }
}
