package dev.womsim.tools.cli;

import static dev.womsim.tools.cli.Cli.figure;
import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code run} on traces. */
class ReplayTest {
  /**
   * Pages 1000 and 1001 of one disk, a read, part of page 1001 again, and page 0 of another disk.
   */
  private static final String TRACE =
      """
      1,web,0,Write,4096000,8192,1
      2,web,0,Read,0,4096,1
      3,web,0,Write,4100608,512,1
      4,web,1,Write,0,4096,1
      5,web,1,Write,9999,0,1
      """;

  @TempDir Path folder;

  @Test
  void loopsCountPassesOverThePageWrites() throws IOException {
    JsonNode run = json("run @ --loops 7 --warmup 3 --churn 0.1 --verify", trace());
    assertThat(figure(run, 0, "hostWrites")).isEqualTo(7 * 4);
    assertThat(run.at("/config/loops").asDouble()).isEqualTo(7);
    assertThat(run.get("warnings").toString()).contains("the trace writes only");
  }

  @Test
  void rawAddressesNeedADriveAsLargeAsTheyReach() throws IOException {
    String run = "run @ --loops 1 --no-prefill --verify --blocks 32 --logical-pages ";
    assertThat(figure(json(run + "3", trace()), 0, "hostWrites")).isEqualTo(4);
    Cli.assertRefused(womsim(run + "2", trace()), "needs 3 logical pages", "--logical-pages");
    assertThat(figure(json(run + "1003 --addresses raw", trace()), 0, "hostWrites")).isEqualTo(4);
    Cli.assertRefused(womsim(run + "1002 --addresses raw", trace()), "needs 1003 logical pages");
  }

  @Test
  void rawAddressesInTheTerabytesAreRefusedAtOnce() throws IOException {
    Path sparse = Files.writeString(folder.resolve("sparse"), "0 0 99999999999 8 0");
    Cli.assertRefused(womsim("run @ --addresses raw", sparse), "--addresses compact");
  }

  @Test
  void traceWithoutWritesIsRefused() throws IOException {
    Path reads = Files.writeString(folder.resolve("reads"), "0 0 8 8 1");
    Cli.assertRefused(womsim("run @", reads), "writes nothing");
  }

  @Test
  void jsonNeverOverwritesAnInput() throws IOException {
    Path trace = trace();
    Cli.assertRefused(womsim("run @ --json @", trace, trace), "would overwrite");
    Cli.assertRefused(womsim("run --data file:@ --json @", trace, trace), "would overwrite");
    Cli.assertRefused(womsim("trace info @ --json @", trace, trace), "would overwrite");
    assertThat(trace).hasContent(TRACE);
  }

  @Test
  void msrTraceIsSizedToItsFootprintAndBroughtToErasing() {
    JsonNode run =
        json(
            "run @ --scheme plain,lz4+append,lz4+rs --data ratio:0.6 --verify",
            Outside.shared("traces/rsrch_1.csv"));

    // Counted with awk: 42,251 page writes to 28,769 distinct pages.
    assertThat(run.at("/config/logicalPages").asInt()).isBetween(28_769, 28_769 + 64);
    assertThat(figure(run, 0, "hostWrites") % 42_251).isZero();
    assertThat(figure(run, 1, "eraseDeferral")).as("two versions of 0.6 never fit").isEqualTo(1);
    assertThat(figure(run, 2, "eraseDeferral")).isGreaterThanOrEqualTo(2);
    assertThat(run.get("results").findValuesAsText("verified")).containsOnly("true");
    assertThat(run.get("warnings")).singleElement().asString().contains("writes most pages once");
  }

  @ParameterizedTest
  @ValueSource(ints = {2048, 4096, 8192})
  void sqliteLogIsReplayedWithItsOwnContents(int pageSize) throws Exception {
    JsonNode run =
        json(
            "run @ --data random --verify --warmup 2000 --loops 4 --page-size " + pageSize,
            Outside.sqliteLog(folder));
    assertThat(run.at("/config/realContents").asBoolean()).isTrue();
    assertThat(figure(run, 2, "inPlaceWrites")).as("random pages would never fit").isPositive();
  }

  private Path trace() throws IOException {
    return Files.writeString(folder.resolve("web.csv"), TRACE);
  }
}
