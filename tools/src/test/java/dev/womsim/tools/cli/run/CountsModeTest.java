package dev.womsim.tools.cli.run;

import static dev.womsim.tools.cli.Cli.assertRefused;
import static dev.womsim.tools.cli.Cli.figure;
import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.Outside.Ended;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CountsModeTest {
  private static final String SMALL =
      "run --blocks 48 --pages-per-block 16 --page-size 512 --warmup 2000 --writes 4000 --no-controls ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--scheme plain --workload zipf:0.9 --collector cost-benefit --data zeros",
        "--scheme plain --chip slc --bad-blocks 2 --erase-failures 0.002 --wear-levelling static",
        "--scheme plain --spare-size 0",
        "--scheme lz4+append --data ratio:0.29",
        "--scheme lz4+append --data ratio:0.15 --chip slc-rewrite",
        "--scheme lz4+append --data ratio:0.15 --chip slc",
        "--scheme lz4+rs --data ratio:0.6",
        "--scheme lz4+rs --data ratio:0.28",
        "--scheme lz4+rs --data random",
        "--scheme wom:rs --data random --op 1.5",
        "--scheme wom:rs --data random --op 1.5 --nop 3"
      })
  void givesTheFiguresOfCellsWhereAllPagesTakeTheSameWrites(String options) {
    JsonNode cells = json(SMALL + options);
    JsonNode counts = json(SMALL + options + " --mode counts");

    for (String field :
        List.of(
            "erases",
            "pagePrograms",
            "pageReads",
            "gcCopies",
            "inPlaceWrites",
            "blockWear/max",
            "badBlocks")) {
      assertThat(figure(counts, 0, field)).as(field).isEqualTo(figure(cells, 0, field));
    }
    assertThat(figure(counts, 0, "erases")).isPositive();
  }

  @Test
  void packingComesClose() {
    String run = SMALL + "--scheme lz4+pack --data ratio:0.45";

    assertThat(figure(json(run + " --mode counts"), 0, "erases"))
        .isCloseTo(figure(json(run), 0, "erases"), withinPercentage(3));
  }

  @Test
  void aTraceWithTrimsAndPartialWritesErasesAlike(@TempDir Path folder) throws IOException {
    Path trace = logWithTrims(folder, 1);
    String run = "run @ --scheme plain --pages-per-block 8 --warmup 0 --loops 2";

    JsonNode cells = json(run, trace);
    JsonNode counts = json(run + " --mode counts", trace);

    for (String field : List.of("erases", "pagePrograms", "pageReads")) {
      assertThat(figure(counts, 0, field)).isPositive().isEqualTo(figure(cells, 0, field));
    }
  }

  @Test
  void packingGivesATrimsRecordItsOwnLength(@TempDir Path folder) throws IOException {
    Path trace = logWithTrims(folder, 4096);
    String run = "run @ --scheme lz4+pack --pages-per-block 8 --warmup 0 --loops 2";

    assertThat(figure(json(run + " --mode counts", trace), 0, "erases"))
        .isCloseTo(figure(json(run, trace), 0, "erases"), withinPercentage(2));
  }

  @Test
  void refusesToGuessAtPagesThatArePartlyEmpty(@TempDir Path folder) throws IOException {
    assertRefused(
        womsim("run @ --mode counts", logWithTrims(folder, 1)), "lz4+append", "may be empty");
  }

  @Test
  void refusesToGuessWhichProgramsFail(@TempDir Path folder) throws IOException {
    Path data = Files.write(folder.resolve("ones"), new byte[] {-1});

    assertRefused(
        womsim(
            "run --mode counts --scheme plain --chip nor --program-failures 0.001 --data file:@",
            data),
        "which programs fail");
  }

  @Test
  void aSweepMarksItsEstimates(@TempDir Path folder) throws IOException {
    Path plan = Files.writeString(folder.resolve("plan.toml"), "mode = 'counts'\nwrites = 20000\n");

    Ended ended = womsim("sweep @ --out @", plan, folder.resolve("out"));

    assertThat(ended.out()).contains("estimates");
    List<List<String>> rows =
        Files.readAllLines(folder.resolve("out/results.csv")).stream()
            .map(line -> List.of(line.split(",", -1)))
            .toList();
    assertThat(rows)
        .extracting(row -> row.get(rows.get(0).indexOf("estimated")))
        .containsExactly("estimated", "false", "true", "true", "true");
  }

  @Test
  void saysWhatIsEstimatedAndReportsNoCells() {
    JsonNode run = json(SMALL + "--mode counts --scheme plain,lz4+rs --churn 0.1");

    assertThat(run.at("/config/mode").asText()).isEqualTo("counts");
    assertThat(run.at("/results/0/estimated").asBoolean(true)).isFalse();
    assertThat(run.at("/results/1/estimated").asBoolean()).isTrue();
    assertThat(run.at("/results/1/cellsProgrammed").isNull()).isTrue();
    assertThat(run.at("/results/1/cellWear").isNull()).isTrue();
    assertThat(run.get("assumptions").toString())
        .contains("lz4+rs is an estimate: a placed page gets 2 writes", "sure writes");
    assertThat(run.get("warnings").toString())
        .contains("gives a page of lz4+rs 2 writes, but a sample");
  }

  @ParameterizedTest
  @CsvSource({
    "lz4+append --data ratio:0.5, true",
    "lz4+append --data ratio:0.45, false",
    "lz4+append --data ratio:0.3 --churn 0.0001, true",
    "lz4+linear:4 --data ratio:0.2, true",
    "lz4+rs, false"
  })
  void warnsWhereRealPagesTakeOtherWrites(String options, boolean warns) {
    Ended ended =
        womsim("run --mode counts --writes 1 --warmup 0 --no-controls --scheme " + options);

    assertThat(ended.status()).isZero();
    assertThat(ended.err().contains("a sample with real cells")).isEqualTo(warns);
  }

  @ParameterizedTest
  @CsvSource({
    "--scheme delta, cannot run delta",
    "--scheme auto, cannot run auto",
    "--scheme reuse, cannot run reuse",
    "--scheme lz4+polar, cannot run lz4+polar",
    "--data zeros, with --data zeros",
    "--churn 0, with --churn 0",
    "--verify, --verify needs cells",
    "--cell-wear, --cell-wear needs cells",
    "--store file, --store file needs cells",
    "--image x.img, --image needs cells",
    "--power-cut 5, --power-cut needs cells",
    "--bit-flips 1e-9, --bit-flips needs cells"
  })
  void refusesWhatOnlyCellsCanTell(String options, String cause) {
    assertRefused(womsim(SMALL + "--mode counts " + options), cause);
  }

  private static Path logWithTrims(Path folder, int grain) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder log = new StringBuilder("fio version 2 iolog\nd add\nd open\n");
    for (int i = 0; i < 3000; i++) {
      log.append(
          "d %s %d %d\n"
              .formatted(
                  i % 5 == 4 ? "trim" : "write",
                  random.nextInt(2_000_000 / grain) * grain,
                  (1 + random.nextInt(9000 / grain)) * grain));
    }
    return Files.writeString(folder.resolve("a.iolog"), log);
  }
}
