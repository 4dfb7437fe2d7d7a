package dev.womsim.tools.cli.run;

import static dev.womsim.tools.cli.Cli.figure;
import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.parse;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Lengths and intervals. Written in order, a drive never copies, so pages that take n writes defer
 * erases exactly n-fold.
 */
class SteadyStateTest {
  private static final String COUNTS = "run --mode counts --scheme plain,lz4+append ";
  private static final String NINE = COUNTS + "--workload sequential --data ratio:0.1 ";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"0.4, 2", "0.28, 3", "0.1, 9", "0.074, 13", "0.048, 20"})
  void wavesOfErasesAreMeasuredWhole(String ratio, int writes) {
    JsonNode run = json(COUNTS + "--workload sequential --data ratio:" + ratio);

    assertHoldsNarrowly(run, 1, writes);
    assertThat(run.get("warnings").toString()).doesNotContain("too short");
  }

  @Tag("slow")
  @Test
  void windowHoldsWholeWavesOfEveryScheme() {
    JsonNode run =
        json(
            "run --mode counts --workload sequential --data ratio:0.16 --scheme plain,lz4+append,lz4+rs");

    // 655 bytes fit a page six times, and at Rivest and Shamir's 1.5 times that, four times twice.
    assertHoldsNarrowly(run, 1, 6);
    assertHoldsNarrowly(run, 2, 8);
  }

  @Tag("slow")
  @Test
  void realCellsGiveTheSame() {
    assertHoldsNarrowly(
        json("run --workload sequential --scheme plain,lz4+append --data ratio:0.1"), 1, 9);
  }

  @Test
  void traceThatWritesItsPagesOnceComesInWavesToo() {
    Path trace = Outside.shared("traces/mqsim-tpcc-small.trace");

    assertHoldsNarrowly(json(COUNTS + "--data ratio:0.1 @", trace), 1, 9.01);
  }

  @Test
  void givenWarmUpStillGetsWholeWaves() {
    assertHoldsNarrowly(json(NINE + "--warmup 1000000"), 1, 9);
  }

  @ParameterizedTest
  @CsvSource({"409600, 204800", "409600, 100000", "0, 300000", "51200, 6400", "51200, 3000"})
  void givenLengthsAreObeyedAndWarnedOfWhenTooShort(long warmUp, long writes) {
    JsonNode run = json(NINE + "--warmup " + warmUp + " --writes " + writes);

    assertThat(run.at("/config/warmup").asLong()).isEqualTo(warmUp);
    assertThat(figure(run, 1, "hostWrites")).isEqualTo((double) writes);
    assertThat(run.get("warnings").toString()).contains("too short");
    // Where the window lies within one wave, it shows 1.00 and nothing amiss.
    if (run.at("/results/1").hasNonNull("eraseDeferralCi95")) {
      assertThat(figure(run, 1, "eraseDeferral"))
          .isEqualTo(9, within(figure(run, 1, "eraseDeferralCi95")));
    }
  }

  @Test
  void givenLengthsThatSufficeGetNoWarning() {
    assertThat(womsim(COUNTS + "--data ratio:0.4 --warmup 200000 --writes 100000").err()).isEmpty();
  }

  /** The rate is level for dozens of rounds, at a third of its steady one, until these move. */
  @Tag("slow")
  @Test
  void coldPagesThatAreOnlyRewrittenInPlaceAreNoSteadyState() {
    String run = COUNTS + "--workload hotcold:10/90 --data ratio:0.048 ";
    JsonNode early = json(run + "--warmup 250000 --writes 150000");

    assertThat(early.get("warnings").toString()).contains("no steady state");
    assertThat(early.at("/results/1/eraseDeferralCi95").isNull()).isTrue();
    assertThat(figure(early, 1, "eraseDeferral"))
        .isGreaterThan(2 * figure(json(run), 1, "eraseDeferral"));
  }

  @Tag("slow")
  @Test
  void creepThatNoWindowShowsGetsAWarning() {
    String run = COUNTS + "--gc cost-benefit --data ratio:0.222 --workload hotcold:10/90 ";
    JsonNode usual = json(run);
    JsonNode late = json(run + "--warmup 6000000 --writes 200000");

    assertThat(figure(usual, 1, "eraseDeferral"))
        .isGreaterThan(1.05 * figure(late, 1, "eraseDeferral"));
    assertThat(usual.get("warnings").toString())
        .contains("the erases of lz4+append can stay level");
  }

  @ParameterizedTest
  @CsvSource({
    "--chip qlc --workload hotcold:10/90 --data ratio:0.1",
    "--workload sequential --data ratio:0.02 --endurance 100",
    "--program-failures 0.00003 --workload hotcold:10/90 --data ratio:0.1 --op 1"
  })
  void warmUpLeavesADriveTheLifeToBeMeasured(String options) {
    assertThat(figure(json("run --mode counts " + options), 0, "erases")).isPositive();
  }

  @Tag("slow")
  @Test
  void startAndEndOfALifeAreNoError() {
    String run = "run --mode counts --until-worn --endurance 100 --seed ";
    JsonNode first = json(run + 1);
    double half = figure(first, 2, "eraseDeferralCi95");

    assertThat(half).isLessThan(0.02 * figure(first, 2, "eraseDeferral"));
    DoubleStream others =
        IntStream.range(2, 6).mapToDouble(seed -> figure(json(run + seed), 2, "eraseDeferral"));
    assertThat(others.average().orElseThrow())
        .isEqualTo(figure(first, 2, "eraseDeferral"), within(half));
    assertThat(first.get("verdict").asText()).startsWith("WOM loses here");
  }

  @Test
  void sweepOfRunsFromAnEmptyDriveHasTheSpreadOfItsSeeds() throws IOException {
    JsonNode results = sweep("scheme = 'plain'\nprefill = false\nwrites = 12000\nseeds = 2");
    double one = results.at("/points/0/report/results/0/writeAmplification").asDouble();
    double other = results.at("/points/1/report/results/0/writeAmplification").asDouble();

    assertThat(results.at("/rows/0").get("writeAmplification.ci95").asDouble())
        .isPositive()
        .isEqualTo(12.706 * Math.abs(one - other) / 2, within(1e-5));
  }

  @Test
  void tableAndRowsShowTheIntervalOfTheJson() {
    JsonNode run = json(NINE);
    double half = figure(run, 1, "eraseDeferralCi95");

    assertThat(figure(run, 0, "eraseDeferralCi95")).isZero();
    assertThat(womsim(NINE).out())
        .contains(String.format(Locale.ROOT, "9.00x  %.2f", Math.ceil(100 * half) / 100));
    assertThat(womsim(NINE + "--csv -").out()).contains(",eraseDeferralCi95,", "," + half + ",");
  }

  /** Every seed cuts the waves alike, so the seeds agree on a figure that is 18% off. */
  @ParameterizedTest
  @CsvSource({"1", "3"})
  void sweepCountsTheErrorThatAllSeedsShare(int seeds) throws IOException {
    JsonNode row =
        sweep(
                """
                workload = "sequential"
                scheme = ["plain", "lz4+append"]
                data = "ratio:0.1"
                warmup = 409600
                writes = 204800
                seeds = %d
                """
                    .formatted(seeds))
            .at("/rows/1");

    assertThat(row.get("eraseDeferral").asDouble())
        .isGreaterThan(10)
        .isEqualTo(9, within(row.get("eraseDeferral.ci95").asDouble()));
    assertThat(row.get("erases").asDouble())
        .isEqualTo(204_800 / 9.0 / 64, within(row.get("erases.ci95").asDouble()));
  }

  private JsonNode sweep(String keys) throws IOException {
    Path plan = Files.writeString(folder.resolve("plan.toml"), "mode = 'counts'\n" + keys);
    womsim("sweep @ --no-page --out @", plan, folder.resolve("out"));
    return parse(Files.readString(folder.resolve("out/results.json")));
  }

  private static void assertHoldsNarrowly(JsonNode run, int row, double truth) {
    double half = figure(run, row, "eraseDeferralCi95");
    assertThat(half).isLessThan(0.015 * truth);
    assertThat(figure(run, row, "eraseDeferral")).isEqualTo(truth, within(half));
  }
}
