package dev.womsim.tools.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.Outside.Ended;
import dev.womsim.tools.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the commands say on standard error, under a clock that jumps each time it is read. */
class LongWaitTest {
  private static final String SMALL = " --blocks 24 --pages-per-block 8 --page-size 256 ";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --scheme plain --verify --power-cut 9 --tear all --warmup 0 --writes=100000 | --verify,--power-cut,--tear
      --scheme plain --mode counts --warmup 0 --writes=200000                     | --writes=200000
      --scheme plain --until-worn --endurance=2000                                | --endurance=2000
      """)
  void longRunNamesACommandThatWorks(String options, String dropped) {
    Ended slow = Cli.womsim(jumping(100), "run" + SMALL + options);

    assertThat(slow.err()).startsWith("note: this run will take about ");
    assertThat(slow.status()).isZero();
    assertThat(hintIn(slow)).contains("--mode counts").doesNotContain(dropped.split(",", -1));
    assertThat(Cli.json(hintIn(slow)).at("/results/0/erases").asLong()).isPositive();
  }

  @Test
  void slowReadingIsAnnouncedWithItsFileAsText() throws IOException {
    Path trace = Files.writeString(folder.resolve("`op`"), "0 0 0 8 0\n".repeat(200_000));

    assertThat(Cli.womsim(jumping(1000), "trace info @", trace).err())
        .startsWith("note: reading " + trace + " will take about ")
        .hasLineCount(1);
  }

  @Test
  void longSweepNamesACommandThatWorks() throws IOException {
    String points =
        "scheme = 'plain'\nblocks = 24\npages-per-block = 8\npage-size = 256\nwarmup = 0\nwrites = 2000\nseeds = 12\n";
    Path plan = Files.writeString(folder.resolve("plan.toml"), points);
    String command = "sweep @ --out @ --no-page --threads 1";

    Ended slow = Cli.womsim(jumping(200), command, plan, folder.resolve("out"));

    assertThat(slow.err()).contains("note: this sweep will take about ");
    assertThat(Cli.json(hintIn(slow)).get("done").asInt()).isEqualTo(12);
    assertThat(
            Cli.parse(Files.readString(folder.resolve("out/results.json")))
                .findValuesAsText("mode"))
        .hasSize(12)
        .containsOnly("counts");

    Files.writeString(plan, points + "verify = true");
    assertThat(Cli.womsim(jumping(200), command, plan, folder.resolve("out")).err())
        .contains("note: this sweep")
        .doesNotContain("--mode");
  }

  /** Its cells would take 128 GiB. */
  @Test
  void runWithNoRoomForCellsCountsAndSaysSo() {
    String huge =
        "run --scheme plain --blocks 2048 --pages-per-block 1024 --page-size 65536 --store heap --warmup 0 --writes 10";

    Ended ended = Cli.womsim(huge);
    JsonNode json = Cli.json(huge);

    assertThat(ended.err()).containsOnlyOnce("this run is in counts mode");
    assertThat(ended.out()).contains("mode      this run is in counts mode");
    assertThat(json.at("/config/mode").asText()).isEqualTo("counts");
    assertThat(json.get("countsForLackOfRoom").asBoolean()).isTrue();
    Cli.assertRefused(Cli.womsim(huge + " --mode cells"), "GiB are free", "--mode counts");
    Cli.assertRefused(Cli.womsim(huge + " --verify"), "GiB are free");
  }

  private static InstantSource jumping(long millis) {
    AtomicLong now = new AtomicLong();
    return () -> Instant.ofEpochMilli(now.addAndGet(millis));
  }

  private static String hintIn(Ended ended) {
    return ended
        .err()
        .lines()
        .filter(line -> line.startsWith("  womsim "))
        .findFirst()
        .orElseThrow()
        .substring("  womsim ".length());
  }
}
