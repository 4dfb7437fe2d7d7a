package dev.womsim.tools.cli.run;

import static dev.womsim.tools.cli.Cli.assertRefused;
import static dev.womsim.tools.cli.Cli.figure;
import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Further passes and the strongest controls, against counting models that know nothing of this
 * drive.
 */
class RealChipsTest {
  private static final String RUN =
      "run --blocks 256 --page-size 256 --spare-size 128 --no-cell-wear --no-controls --verify --warmup 50000 ";
  private static final String TINY = "run --blocks 32 --no-cell-wear --warmup 0 --writes 20 ";

  /**
   * The model tries every threshold for recycling, and these are its best. The drive is told none.
   */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"0.28 --writes 30000, 1.36", "1.5 --writes 120000, 1.43"})
  void recyclingDefersWhatTheModelDoes(String op, double deferral) {
    JsonNode run = json(RUN + "--chip slc-passes --scheme plain,recycle --data zeros --op " + op);

    assertThat(figure(run, 1, "eraseDeferral")).isCloseTo(deferral, withinPercentage(3));
    assertThat(run.at("/results/1/beyondDatasheet").asBoolean()).isTrue();
    assertThat(run.get("assumptions").toString()).contains("in up to 2 passes");
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "rs, slc-passes, 1.5, 0.66667, 2",
    "rs, slc-passes, 3, 0.66667, 2",
    "womv:2, qlc, 2, 0.5, 5"
  })
  void passesOfACodeDeferWhatTheFormulaSays(
      String code, String chip, double op, double rate, int passes) {
    JsonNode run =
        json(
            RUN
                + "--writes 120000 --data random --chip "
                + chip
                + " --scheme plain,passes:"
                + code
                + " --op "
                + op);

    double share = 1 / (1 + op);
    double formula = rate * passes * (1 - victimShare(share / rate)) / (1 - victimShare(share));
    assertThat(figure(run, 1, "eraseDeferral")).isCloseTo(formula, withinPercentage(5));
  }

  @Tag("slow")
  @Test
  void recyclingAddsToPackingAndAThirdPassAddsMore() {
    String run =
        "run --blocks 64 --pages-per-block 32 --page-size 1024 --spare-size 256 --no-cell-wear --verify --warmup 20000 --writes 20000 --data ratio:0.45 --scheme lz4+pack,lz4+recycle --no-controls --chip slc-passes";

    JsonNode two = json(run);
    JsonNode three = json(run + " --page-order passes:3 --nop 12");

    assertThat(figure(two, 0, "erases") / figure(two, 1, "erases")).isBetween(1.30, 1.5);
    assertThat(figure(two, 1, "erases") / figure(three, 1, "erases")).isBetween(1.05, 1.75 / 1.5);
  }

  /**
   * A block takes at most a quarter more. Where victims are over a third valid, a model gains
   * nothing.
   */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"0.28, 0.99, 1.02", "2, 1.11, 1.25"})
  void lowLowHighGainsWhereBlocksArePlentyAndLosesNowhere(String op, double least, double most) {
    JsonNode run =
        json(
            RUN
                + "--chip mlc-paired --scheme plain,llh --data random --workload hotcold:20/80 --placement dac:4 --collector cost-benefit --writes 30000 --op "
                + op);

    assertThat(figure(run, 1, "eraseDeferral")).isBetween(least, most);
  }

  @Test
  void bufferPacksOnMlcNearlyAsWellAsPackingDoesOnAnIdealChip() {
    String run = "run --blocks 64 --page-size 1024 --no-cell-wear --warmup 20000 --writes 20000 ";

    JsonNode buffered = json(run + "--chip mlc --scheme lz4+buffer --verify");
    JsonNode counted = json(run + "--chip mlc --scheme lz4+buffer --mode counts");

    assertThat(figure(buffered, 0, "erases"))
        .isCloseTo(figure(json(run + "--scheme lz4+pack"), 0, "erases"), withinPercentage(10));
    assertThat(figure(counted, 0, "erases"))
        .isCloseTo(figure(buffered, 0, "erases"), withinPercentage(3));
    assertThat(buffered.at("/results/0/beyondDatasheet").asBoolean()).isFalse();
  }

  /**
   * LZ4 makes 26 bytes of 4 KiB of zeros. With its length, checksum and tag that is 56, or 32 for
   * seven of them.
   */
  @Test
  void packingFillsItsPagesWithVeryCompressibleData() {
    JsonNode run =
        json(
            "run --blocks 8 --pages-per-block 8 --no-cell-wear --verify --scheme lz4+pack --data zeros --warmup 6000 --writes 60000");

    assertThat(60000 / figure(run, 0, "erases") / 8)
        .isCloseTo(7 + (4096 - 7 * 32) / 56.0, withinPercentage(4));
    assertThat(run.get("warnings").toString()).doesNotContain("run out of tags");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          slc-passes | plain lz4+append lz4+pack delta lz4+rs reuse auto lz4+buffer recycle lz4+recycle
          mlc-paired | plain lz4+append lz4+pack delta lz4+rs reuse auto lz4+buffer llh
          nor        | plain lz4+append lz4+pack delta lz4+rs auto lz4+buffer
          stm32l4    | plain lz4+append lz4+pack delta lz4+rs auto lz4+buffer
          """)
  void allTakesWhatTheChipCanHold(String chip, String rows) {
    JsonNode run = json(TINY + "--verify --pages-per-block 8 --op 1 --scheme all --chip " + chip);

    assertThat(run.get("results").findValuesAsText("scheme")).containsExactly(rows.split(" ", -1));
    assertThat(run.get("assumptions").toString()).contains("--scheme all leaves out");
  }

  @Test
  void codeOnAChipThatLimitsProgramsMeetsTheBuffer() {
    assertThat(
            json(TINY + "--chip mlc --pages-per-block 16")
                .get("results")
                .findValuesAsText("scheme"))
        .contains("lz4+buffer");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--power-cut 70", "--power-cut 95 --placement dac:3", "--bit-flips 2e-5"})
  void runWritesAgainWhatACutTookFromTheBufferAndFlipsGiveNoWrongData(String fault) {
    JsonNode run =
        json(
            "run --chip mlc --blocks 32 --pages-per-block 16 --page-size 512 --op 0.5 --scheme lz4+buffer --data ratio:0.2 --warmup 3000 --writes 3000 --verify "
                + fault);

    assertThat(run.at("/results/0/verified").asBoolean()).isTrue();
    assertThat(run.get("warnings").toString()).doesNotContain("before the power cut");
  }

  @Test
  void pairedPagesCountAsTheyDoWithCells() {
    String run =
        "run --chip mlc-paired --blocks 32 --pages-per-block 16 --page-size 128 --scheme plain --data random --warmup 2000 --writes 2000";

    for (String field : List.of("erases", "pagePrograms")) {
      assertThat(figure(json(run + " --mode counts"), 0, field))
          .isEqualTo(figure(json(run), 0, field));
    }
  }

  @Test
  void rulesComeFromOptionsAndFilesAlike(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("chip.toml"),
            "page-order = 'passes:3'\npairing = 'dist3'\nprogram-unit = 512\nunit-nop = 2\nunit-zeroing = true\n");
    String options =
        " --page-order passes:3 --pairing dist3 --program-unit 512 --unit-nop 2 --unit-zeroing";

    for (JsonNode chip :
        List.of(
            json(TINY + "--scheme plain --chip @", file).get("config"),
            json("image create @ --blocks 4" + options, folder.resolve("image")),
            json("image info @", folder.resolve("image")))) {
      assertThat(
              Stream.of(
                      "pageOrder",
                      "pairing",
                      "bitsPerCell",
                      "programUnit",
                      "unitNop",
                      "unitZeroing")
                  .map(field -> chip.get(field).asText()))
          .containsExactly("passes:3", "dist3", "2", "512", "2", "true");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --page-order passes:0                | use 1 to 255
          --page-order passes                  | passes:2
          --pairing dist3 --bits-per-cell 3    | cells of 2 bits
          --pairing dist3 --pages-per-block 7  | even number
          --pairing dist3 --spare-size 0       | spare size of at least 32
          --program-unit 24                    | power of two
          --program-unit 8192                  | divides the page size
          --unit-nop 2                         | give a program unit
          --chip slc --scheme recycle          | slc-passes
          --scheme llh                         | mlc-paired
          """)
  void whatCannotBeIsRefusedWithARemedy(String options, String remedy) {
    assertRefused(womsim(TINY + options), remedy);
  }

  /** Solves a = (v - 1) / ln v. */
  private static double victimShare(double logicalShare) {
    double share = 0;
    for (int i = 0; i < 1000; i++) {
      share = Math.exp((share - 1) / logicalShare);
    }
    return share;
  }
}
