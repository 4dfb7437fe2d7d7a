package dev.womsim.tools.cli.run;

import static dev.womsim.tools.cli.Cli.figure;
import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.Outside.Ended;
import dev.womsim.tools.cli.Cli;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
  private static final String SMALL = "run --blocks 64 --pages-per-block 16 --page-size 512 ";
  private static final String SHORT = SMALL + "--warmup 3000 --writes 6000 ";

  @TempDir Path folder;

  @Test
  void sameSeedGivesTheSameResultsWhereverTheCellsAreAndWhoeverLooks() {
    String run = SHORT + "--churn 0.3 --workload zipf:0.8 ";
    JsonNode results = json(run).get("results");

    assertThat(json(run + "--store file").get("results")).isEqualTo(results);
    assertThat(
            json(run + "--verify")
                .get("results")
                .toString()
                .replace("\"verified\":true", "\"verified\":false"))
        .isEqualTo(results.toString());
    assertThat(json(run + "--scheme lz4+rs,plain").at("/results/0")).isEqualTo(results.get(2));
    assertThat(json(run + "--seed 2").get("results")).isNotEqualTo(results);
  }

  @Test
  void chosenLengthsRepeatTheRunWhenTheyAreGiven() {
    JsonNode chosen = json(SMALL + "--workload hotcold:20/80");
    String lengths =
        " --warmup " + chosen.at("/config/warmup") + " --writes " + chosen.at("/config/writes");
    assertThat(json(SMALL + "--workload hotcold:0.2/0.8" + lengths).get("results"))
        .isEqualTo(chosen.get("results"));
  }

  @Test
  void bareRunHasACodeThatBeatsTheBestControl() {
    JsonNode run = json("run --mode counts");

    assertThat(run.get("results").findValuesAsText("scheme"))
        .containsExactly("plain", "lz4+append", "lz4+rs", "lz4+polar", "lz4+pack");
    assertThat(run.get("verdict").asText()).startsWith("WOM wins here").contains("lz4+polar");
  }

  @Test
  void prefillAndWarmUpAreInNoResult() {
    // In order, each block is wholly stale when it is erased: 1,024 pages take 64 erases.
    JsonNode run =
        json(
            SMALL
                + "--scheme plain --workload sequential --data zeros --warmup 5000 --writes 10080");

    assertThat(figure(run, 0, "hostWrites")).isEqualTo(10_080);
    assertThat(figure(run, 0, "pagePrograms")).isEqualTo(10_080);
    assertThat(figure(run, 0, "erases")).isEqualTo(630);
    assertThat(figure(run, 0, "blockWear/mean")).isEqualTo(630.0 / 64);
    // One block holds the label and is never the emptiest, so 63 take turns.
    assertThat(figure(run, 0, "blockWear/max")).isEqualTo(10);
    assertThat(figure(run, 0, "cellWear/max")).isEqualTo(10);
    assertThat(figure(run, 0, "cellsProgrammed") / 10_080).isBetween(512.0 * 8, (512.0 + 22) * 8);
  }

  @Test
  void countsOfChipAndDriveAddUp() {
    JsonNode run = json(SHORT);
    for (int row = 0; row < 3; row++) {
      assertThat(figure(run, row, "pagePrograms")).isEqualTo(6000 + figure(run, row, "gcCopies"));
      assertThat(figure(run, row, "erases") * 16)
          .isCloseTo(
              figure(run, row, "pagePrograms") - figure(run, row, "inPlaceWrites"), within(16.0));
      assertThat(figure(run, row, "cellWear/mean") * 64 * 16 * (512 + 64) * 8)
          .isCloseTo(figure(run, row, "cellsProgrammed"), within(0.5));
    }
  }

  @Tag("slow")
  @Test
  void warmUpWaitsForASchemeThatIsSlowToStartErasing() {
    String run =
        "run --page-size 512 --no-cell-wear --scheme lz4+append --data ratio:0.05 --writes 200000";
    assertThat(figure(json(run), 0, "erases"))
        .isCloseTo(figure(json(run + " --warmup 1000000"), 0, "erases"), withinPercentage(3));
  }

  @Test
  void levelRateIsNoSteadyStateWhileColdPagesLieAsPrefilled() {
    String run = SMALL + "--no-cell-wear --scheme plain --workload hotcold:10/";
    assertThat(womsim(run + "99.9").err()).contains("no steady state");
    assertThat(womsim(run + "100").err()).as("these cold pages never move").isEmpty();
  }

  @Test
  void smallEditsShiftTheCompressedBytesAsRealOnesDo() {
    // Edits that shifted nothing would leave most groups alone, for over ten writes in place.
    JsonNode run = json("run --blocks 32 --no-cell-wear --churn 0.01 --warmup 5000 --writes 5000");
    assertThat(figure(run, 2, "inPlaceWrites") / 5000).isBetween(0.5, 0.8);
  }

  @Test
  void capacityThatDoesNotFitNamesBlocksThatWork() {
    String run =
        "run --page-size 64 --data random --scheme wom:rs --writes 1 --warmup 0 --logical-pages 5000";
    Matcher remedy = Pattern.compile("--blocks \\d+").matcher(womsim(run).err());
    assertThat(remedy.find()).isTrue();
    assertThat(womsim(run + " " + remedy.group()).status()).isZero();
    assertThat(womsim(run.replace("5000", "1")).status()).isZero();
  }

  @Test
  void figuresThatWereNotMeasuredAreNull() {
    JsonNode alone = json(SHORT + "--scheme lz4+rs --no-controls --no-cell-wear");
    assertThat(alone.get("results")).hasSize(1);
    assertThat(alone.at("/results/0/eraseDeferral").isNull()).isTrue();
    assertThat(alone.at("/results/0/cellWear").isNull()).isTrue();
  }

  @Test
  void runThatErasesNothingSaysSo() {
    Ended ended =
        womsim(SMALL + "--no-prefill --writes 100 --verify --json @", folder.resolve("run.json"));
    assertThat(ended.status()).isZero();
    assertThat(ended.err()).contains("warning: nothing was erased under plain, lz4+append, lz4+rs");
    assertThat(ended.out()).contains("no prefill, 0 host writes").doesNotContain("NaN", "Infinity");
    assertThat(folder.resolve("run.json")).content().contains("\"eraseDeferral\": null");
  }

  @Test
  void freeRewritesOfTheSameDataAreFlagged() {
    assertThat(womsim(SMALL + "--data zeros").err())
        .contains("repeat what their page holds", "about 100% of the data's bits are 0");
  }

  @Test
  void tableIsAlignedAndAssumptionsArePrinted() {
    String out = womsim(SHORT).out();
    List<String> rows =
        out.lines().filter(line -> line.matches("(scheme|plain|lz4\\S+)  .*")).toList();
    assertThat(rows).hasSize(5).allSatisfy(row -> assertThat(row).hasSameSizeAs(rows.get(0)));
    assertThat(rows.get(1)).contains("1.00x");
    assertThat(out)
        .contains("64 blocks of 16 pages", "800 logical pages", "ratio:0.6", "datasheets");
  }

  @ParameterizedTest
  @CsvSource({"test:stale, right after its write", "test:ram, after rebuilding"})
  void verifyCatchesAFaultyScheme(String scheme, String when) {
    assertThat(womsim(SHORT + "--scheme " + scheme).status()).isZero();

    Ended ended = womsim(SHORT + "--verify --scheme plain," + scheme);

    assertThat(ended.status()).isEqualTo(1);
    assertThat(ended.err()).hasLineCount(1).contains(scheme, "reads back wrong", when);
    assertThat(ended.out()).isEmpty();
  }

  @Test
  void misfitNamesAnOverProvisioningThatWorks() {
    Ended ended = womsim(SHORT + "--scheme wom:rs");
    // A block of 16 pages has 10 slots, and 63 blocks less 3 slots hold 627 of the 1,024 pages.
    Cli.assertRefused(ended, "wom:rs does not fit", "--op 0.64");
    assertThat(womsim(SHORT + "--scheme wom:rs --op 0.64 --verify").status()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          --scheme plain,magic            | unknown scheme 'magic'
          --scheme ,                      | names no scheme
          --scheme wom:tabular:1:200:200  | does not fit
          --scheme lz4+tabular:1:200:200  | does not fit
          --blocks 0                      | --blocks 0 is impossible
          --blocks many                   | use a whole number
          --blocks 2 --pages-per-block 2  | raise --blocks
          --blocks 2000000000             | --blocks 2000000000 is impossible
          --blocks 16000000               | GiB
          --page-size 4097                | multiple of 8
          --spare-size 16                 | at least 24
          --spare-size 24                 | raise the spare size
          --op 0                          | --op 0 is impossible
          --op 1e-999999999               | is impossible
          --op 0.0001                     | does not fit
          --op 0.3 --logical-pages 9      | exclude each other
          --blocks 8 --logical-pages 9999 | does not fit
          --data ratio:1.5                | ratio:0.6
          --data ratio:NaN                | ratio:0.6
          --data text                     | use random, zeros
          --data file:no-such-file        | no such file
          --churn 2                       | --churn 2.0 is impossible
          --churn NaN                     | is impossible
          --workload zipf                 | zipf:THETA
          --workload zipf:-1              | zipf:0.99
          --workload hotcold:20           | hotcold:20/80
          --writes 0                      | --writes 0 is impossible
          --warmup -1                     | --warmup -1 is impossible
          --loops 2                       | give one, or use --writes
          --addresses raw                 | about a trace
          --blocs 8                       | did you mean --blocks
          --json no/such/folder/run.json  | cannot be written
          no-such-trace.csv               | no-such-trace.csv: there is no such file
          .                               | not a regular file
          """)
  void badInputGetsOneLineAndStatusTwo(String options, String message) {
    Cli.assertRefused(womsim("run " + options), message);
  }
}
