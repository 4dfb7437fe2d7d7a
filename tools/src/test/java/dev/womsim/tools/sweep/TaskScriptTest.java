package dev.womsim.tools.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.tools.Outside;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TaskScriptTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "SLURM_MEM_PER_NODE=1000, -Da, -Xmx600m -Da",
    "SLURM_MEM_PER_CPU=500, -Da, -Xmx1200m -Da",
    "SLURM_MEM_PER_NODE=1000, -XX:MaxRAMPercentage=80.0, -Xmx800m -XX:MaxRAMPercentage=80.0",
    "SLURM_MEM_PER_NODE=1000, -Xmx2g, -Xmx2g",
    "SLURM_MEM_PER_NODE=0, -Da, -Da",
    "OTHER=1, -Da, -Da"
  })
  void heapIsAShareOfTheJobsMemoryUnlessTheUserSizedIt(
      String variable, String option, String expected) throws Exception {
    assertThat(run(new TaskScript("echo", List.of(option), List.of("Main"), "UTF-8"), variable))
        .isEqualTo(expected + " Main batch 7\n");
  }

  @Test
  void taskGetsTheEncodingOfTheSweepWhateverItsLocale() throws Exception {
    Outside.program("locale");
    assertThat(
            run(
                new TaskScript("sh", List.of("-c"), List.of("locale charmap"), "UTF-8"),
                "LC_ALL=C"))
        .isEqualTo("UTF-8\n");
  }

  private String run(TaskScript script, String variable) throws Exception {
    Path file = Files.write(folder.resolve("task.sh"), script.forBatch(Path.of("batch")));
    return Outside.run(
            folder,
            Outside.program("env"),
            "-i",
            "PATH=" + System.getenv("PATH"),
            "SLURM_ARRAY_TASK_ID=7",
            "SLURM_CPUS_ON_NODE=4",
            variable,
            Outside.program("bash"),
            file)
        .out();
  }
}
