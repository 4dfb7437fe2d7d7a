package dev.womsim.tools.cli;

import static dev.womsim.tools.cli.Cli.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.Outside;
import dev.womsim.tools.Outside.Ended;
import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** One sweep, run in each way that there is. */
@Timeout(300)
@Tag("slow")
class SweepIT {
  private static final int POINTS = 24;

  @TempDir static Path folder;

  private static Path plan;

  @BeforeAll
  static void sweepOnOneThread() throws Exception {
    Files.writeString(folder.resolve("it's $HOME"), "some bytes of a file ".repeat(500));
    plan =
        Files.writeString(
            folder.resolve("plan.toml"),
            SweepTest.SMALL
                + "op = [0.01, 0.3, 0.5, 0.7]\ndata = ['ratio:0.4', \"file:it's $HOME\"]\nseeds = 3");
    assertThat(sweep("one", "--threads", 1).get("done").asInt()).isEqualTo(18);
  }

  @Test
  void twoThreadsThatAreKilledAndResumedGiveTheSame() throws Exception {
    Process process =
        new ProcessBuilder(command("two", "--threads", 2))
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      while (process.isAlive() && saved("two").size() < 3) {
        Thread.sleep(2);
      }
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(sweep("two", "--threads", 2).get("kept").asInt()).isBetween(3, POINTS - 1);
    assertSameResults("two");
  }

  @Test
  void slurmGivesTheSameWithinItsArrayLimitAndSubmitsOnlyWhatIsMissing() throws Exception {
    assumeTrue(System.getenv("WOMSIM_TEST_SLURM") != null, "needs the cluster of .ci/slurm");
    String out = "a %j's";

    Ended held = onCluster(command(out, "--slurm", "--no-wait", "--", "--hold", "--comment=a b"));
    assertThat(held.err()).contains("submitted 24 of the points", "an array of 3");
    assertThat(onCluster(command(out, "--slurm", "--no-wait")).err())
        .contains("submitted nothing; 24 are in earlier jobs");
    String job = Files.readString(folder.resolve(out).resolve("slurm/1/job"));
    assertThat(onCluster(List.of("scontrol", "show", "job", job)).out()).contains("Comment=a b");

    // One of the three tasks is lost. The others are held until the sweep has found their job live.
    onCluster(List.of("scancel", job + "_1"));
    Process first =
        new ProcessBuilder(withCluster(command(out, "--slurm")))
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (BufferedReader err = first.errorReader()) {
      assertThat(err.lines().filter(line -> line.startsWith("submitted")).findFirst())
          .contains("submitted nothing; 24 are in earlier jobs");
      onCluster(List.of("scontrol", "release", job));
      assertThat(first.waitFor(5, TimeUnit.MINUTES)).isTrue();
      assertThat(first.exitValue()).isEqualTo(1);
      assertThat(err.lines()).anyMatch(line -> line.contains("8 points did not end"));
    } finally {
      first.destroyForcibly();
    }
    assertThat(folder.resolve(out).resolve("slurm/1/0.log")).content().contains(": done");

    Ended second = onCluster(command(out, "--slurm", "--max-tasks", 2));
    assertThat(second.err()).contains("submitted 8 of the points", "an array of 2");
    assertThat(second.status()).isZero();
    assertSameResults(out);

    assertRefused(
        onCluster(command("bad", "--slurm", "--", "--partition=none")),
        "sbatch failed",
        "partition");
    assertRefused(onCluster(command("bad", "--slurm", "--", "--array=1-2")), "--max-tasks");
  }

  private static void assertSameResults(String out) {
    for (String name : List.of("results.csv", "results.json")) {
      assertThat(folder.resolve(out).resolve(name))
          .hasSameBinaryContentAs(folder.resolve("one").resolve(name));
    }
  }

  private static List<String> saved(String out) {
    String[] names =
        folder
            .resolve(out)
            .resolve("points")
            .toFile()
            .list((parent, name) -> name.endsWith(".json"));
    return names == null ? List.of() : List.of(names);
  }

  private static Ended onCluster(List<String> command) throws Exception {
    return Outside.run(folder, withCluster(command).toArray());
  }

  private static List<String> withCluster(List<String> command) {
    return Stream.concat(
            Stream.of("env", "SLURM_CONF=" + System.getenv("WOMSIM_TEST_SLURM")), command.stream())
        .toList();
  }

  private static JsonNode sweep(String out, Object... options) throws Exception {
    Ended ended = Outside.run(folder, command(out, options).toArray());
    assertThat(ended.status()).as(ended.err()).isZero();
    return Cli.parse(ended.out());
  }

  private static List<String> command(String out, Object... options) {
    return Packaged.womsim(
        Stream.concat(
                Stream.of("sweep", plan, "--out", folder.resolve(out), "--no-page", "--json", "-"),
                Stream.of(options))
            .toArray());
  }
}
