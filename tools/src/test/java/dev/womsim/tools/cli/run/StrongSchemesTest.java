package dev.womsim.tools.cli.run;

import static dev.womsim.tools.cli.Cli.figure;
import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.Outside;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What {@code auto} and {@code reuse} are worth against the controls, on drives small enough to be
 * quick.
 */
class StrongSchemesTest {
  private static final String RUN = "run --blocks 48 --pages-per-block 16 --no-cell-wear --verify ";

  @TempDir Path folder;

  @Tag("slow")
  @Test
  void autoErasesAtLeastAThirdLessThanTheBestControlOnDataThatChangesWholly() {
    JsonNode run = json(RUN + "--scheme auto --data ratio:0.45 --warmup 9000 --writes 9000");

    assertThat(run.get("results").findValuesAsText("scheme"))
        .containsExactly("auto", "lz4+append", "lz4+pack", "delta", "plain");
    assertThat(run.get("bestControl").asText()).isEqualTo("lz4+pack");
    assertThat(figure(run, 0, "againstBestControl/erases"))
        .isEqualTo(figure(run, 2, "erases") / figure(run, 0, "erases"))
        .isGreaterThan(1.5);
    assertThat(figure(run, 0, "againstBestControl/cellsProgrammed"))
        .isEqualTo(figure(run, 2, "cellsProgrammed") / figure(run, 0, "cellsProgrammed"));
  }

  @Tag("slow")
  @Test
  void autoKeepsUpWithDeltasOnASqliteLog() throws Exception {
    JsonNode run =
        json(
            "run @ --scheme auto,plain,lz4+rs --pages-per-block 4 --no-cell-wear --verify --loops 40",
            Outside.sqliteLog(folder, 10_000, 600));

    double fewest =
        IntStream.range(1, 6).mapToDouble(row -> figure(run, row, "erases")).min().orElseThrow();
    assertThat(figure(run, 0, "eraseDeferral")).isGreaterThan(11.1);
    assertThat(figure(run, 0, "erases")).isLessThanOrEqualTo(1.05 * fewest);
  }

  @Tag("slow")
  @Test
  void onRandomDataAutoIsNoWorseThanPlainAndReuseSavesAThird() {
    JsonNode run =
        json(
            RUN
                + "--scheme plain,auto,reuse --no-controls --data random --warmup 3000 --writes 4000");

    assertThat(figure(run, 1, "erases")).isLessThanOrEqualTo(1.02 * figure(run, 0, "erases"));
    assertThat(figure(run, 2, "erases")).isLessThan(0.67 * figure(run, 0, "erases"));
    assertThat(run.at("/results/2/beyondDatasheet").asBoolean()).isTrue();
  }

  /** Packing at ratio r is plain on a chip 1/r as large, whose erases are r as many. */
  @Test
  void packingErasesAsPlainWouldWithTheRoomThatCompressionFrees() {
    String run =
        "run --no-cell-wear --blocks 64 --page-size 2048 --spare-size 128 --logical-pages 3200 --warmup 20000 --writes 20000 ";
    double packed = figure(json(run + "--scheme lz4+pack --data ratio:0.5"), 0, "erases");
    double larger = figure(json(run + "--scheme plain --pages-per-block 128"), 0, "erases");
    assertThat(packed).isCloseTo(larger, withinPercentage(5));
  }

  @Test
  void controlThatTheChipCannotHoldIsLeftOut() {
    assertThat(
            json("run --chip mlc --blocks 64 --pages-per-block 1 --scheme auto --warmup 0 --writes 50")
                .get("results")
                .findValuesAsText("scheme"))
        .containsExactly("auto", "lz4+append", "lz4+pack", "delta", "plain");
  }

  /** 6,000 pages of a fifth of their size fill 1,200, and so much room leaves nothing to copy. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 16})
  void packingFillsTheLastPageOfABlockToo(int pages) {
    JsonNode run =
        json(
            "run --scheme lz4+pack --data ratio:0.2 --workload sequential --no-cell-wear --verify --warmup 6000 --writes 6000 --blocks "
                + 512 / pages
                + " --pages-per-block "
                + pages);
    // At worst, a block's end is too short for one slot.
    assertThat(figure(run, 0, "erases") * pages).isBetween(1150.0, 1260 / (1 - 0.21 / pages));
  }

  @Test
  void packingThatRunsOutOfProgramsGetsAWarning() {
    String run =
        RUN
            + "--scheme lz4+pack --page-size 2048 --data ratio:0.1 --warmup 6000 --writes 6000 --spare-size 64 --nop ";
    assertThat(womsim(run + 4).err()).contains("run out of tags or programs");
    assertThat(womsim(run + 0).err()).doesNotContain("run out of tags");
  }
}
