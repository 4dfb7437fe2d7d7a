package dev.womsim.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.tools.Outside;
import dev.womsim.tools.Outside.Ended;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Types the tutorial's commands into a shell, in an empty folder with the shipped jar. */
@Tag("slow")
class TutorialIT {
  @TempDir Path folder;

  @Test
  void everyCommandPrintsWhatThePageQuotesAndNoWarning() throws Exception {
    Outside.program("awk");
    Outside.fonts();
    Path launcher =
        Files.writeString(
            folder.resolve("womsim"),
            "#!/bin/sh\nexec '%s' -XX:+UseSerialGC -jar '%s' \"$@\"\n"
                .formatted(Packaged.JAVA, Packaged.JAR));
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    List<TutorialStep> steps = TutorialStep.all();
    assertThat(steps).hasSizeGreaterThanOrEqualTo(8);

    for (TutorialStep step : steps) {
      Ended ended =
          Outside.run(
              folder, Outside.program("bash"), "-ec", "cd \"$0\"; " + step.command(), folder);

      assertThat(ended.status()).as("%s: %s", step.command(), ended.err()).isZero();
      assertThat(ended.err()).as(step.command()).doesNotContain("warning");
      assertThat(ended.out()).as(step.command()).matches(step.output()).doesNotContain("warning:");
    }

    assertThat(folder.resolve("life.html")).content().contains("Lifetime of recycle");
    assertThat(folder.resolve("figures/lifetime.png")).isNotEmptyFile();
  }
}
