package dev.womsim.tools.cli.run;

import static dev.womsim.tools.cli.Cli.figure;
import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.device.ftl.Drive;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.tools.Outside;
import dev.womsim.tools.cli.Cli;
import dev.womsim.tools.cli.image.NumberedWrites;
import dev.womsim.womcodes.Schemes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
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

  @Tag("slow")
  @Test
  void msrTraceIsSizedToItsFootprintAndBroughtToErasing() {
    JsonNode run =
        json(
            "run @ --scheme plain,lz4+append,lz4+rs --no-controls --data ratio:0.6 --verify --no-cell-wear",
            Outside.shared("traces/rsrch_1.csv"));

    // Counted with awk: 42,251 page writes to 28,769 distinct pages.
    assertThat(run.at("/config/logicalPages").asInt()).isBetween(28_769, 28_769 + 64);
    assertThat(figure(run, 0, "hostWrites") % 42_251).isZero();
    assertThat(figure(run, 1, "eraseDeferral")).as("two versions of 0.6 never fit").isEqualTo(1);
    assertThat(figure(run, 2, "eraseDeferral")).isGreaterThanOrEqualTo(2);
    assertThat(run.get("results").findValuesAsText("verified")).containsOnly("true");
    assertThat(run.get("warnings")).singleElement().asString().contains("writes most pages once");
  }

  @Tag("slow")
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

  @Tag("slow")
  @Test
  void realTraceOfManyDevicesRunsWithNoOptions() {
    JsonNode run = json("run @", Outside.shared("traces/Financial_mini.spc"));
    assertThat(figure(run, 2, "eraseDeferral"))
        .as("each placed page takes two writes")
        .isGreaterThan(1.9);
  }

  @Test
  void logThatFioWroteHasTheCountsOfItsJobAndRuns() throws Exception {
    Path log = folder.resolve("log");
    Outside.run(
        folder,
        Outside.program("fio"),
        "--name=a",
        "--ioengine=null",
        "--rw=randwrite",
        "--bs=8k",
        "--size=1m",
        "--io_size=3m",
        "--fsync=7",
        "--write_iolog=" + log);
    assertThat(TraceInfoTest.counts(json("trace info @", log)))
        .isEqualTo("fio 384 0 384 0 3145728 1");
    assertThat(figure(json("run @", log), 0, "erases")).isPositive();
  }

  @Test
  void equalHashesGiveEqualPagesAndTrimsFreeWholeOnes() throws IOException {
    String fiu =
        "1 1 dd 0 8 W 6 0 "
            + "a".repeat(32)
            + "\n2 1 dd 8 8 W 6 0 "
            + "b".repeat(32)
            + "\n3 1 dd 16 8 W 6 0 "
            + "A".repeat(32);
    List<byte[]> hashed = pagesAfter(fiu);
    assertThat(hashed.get(0)).isEqualTo(hashed.get(2)).isNotEqualTo(hashed.get(1));

    List<byte[]> trimmed = pagesAfter("fio version 2 iolog\nf write 0 12288\nf trim 1 12286");
    assertThat(trimmed.stream().map(page -> Arrays.equals(page, new byte[4096])))
        .containsExactly(false, true, false);
  }

  private List<byte[]> pagesAfter(String trace) throws IOException {
    Path image = folder.resolve("chip.img");
    json(
        "run @ --scheme plain --warmup 0 --loops 1 --verify --force --image @",
        Files.writeString(folder.resolve("trace"), trace),
        image);
    try (Chip chip = Chips.openReadOnly(image)) {
      byte[] all = NumberedWrites.contentsOf(Drive.open(chip, Schemes::named));
      return IntStream.range(0, 3)
          .mapToObj(page -> Arrays.copyOfRange(all, page * 4096, (page + 1) * 4096))
          .toList();
    }
  }

  private Path trace() throws IOException {
    return Files.writeString(folder.resolve("web.csv"), TRACE);
  }
}
