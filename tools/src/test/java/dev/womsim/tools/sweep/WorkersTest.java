package dev.womsim.tools.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.tools.progress.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkersTest {
  private static final Ending DONE = new Ending(0, Shelf.JSON.createObjectNode(), "");

  @TempDir Path folder;

  @Test
  void pointThatLacksMemoryGetsATurnAlone() throws Exception {
    Task task = new Task(List.of("run"), List.of());
    AtomicInteger tries = new AtomicInteger();
    Shelf shelf = new Shelf(folder);

    new Workers(
            shelf, words -> Ending.failure(2, "out of memory, try " + tries.incrementAndGet()), 2)
        .run(List.of(task), Progress.NONE);

    assertThat(shelf.find(task).orElseThrow().error()).endsWith("try 2");
  }

  @Test
  void resultIsNotSavedUnderTheNameOfAFileThatHasSinceChanged() throws IOException {
    Path trace = Files.writeString(folder.resolve("trace"), "old");
    Task task = new Task(List.of("run"), List.of(trace.toString()));
    Shelf shelf = new Shelf(folder);
    assertThat(shelf.find(task)).isEmpty();
    FileTime time = Files.getLastModifiedTime(trace);
    // Until the file system's clock has moved on, it cannot show a change.
    while (Files.getLastModifiedTime(trace).equals(time)) {
      Files.writeString(trace, "new");
    }
    Files.setLastModifiedTime(trace, time);

    assertThat(shelf.run(task, words -> DONE).error()).contains("changed during the sweep");

    Files.writeString(trace, "old");
    assertThat(new Shelf(folder).find(task)).isEmpty();
  }
}
