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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LifetimeTest {
  private static final String RUN =
      "run --blocks 32 --pages-per-block 16 --page-size 1024 --spare-size 192 --warmup 3000 --writes 6000 ";
  private static final String WORN = " --errors mlc-3x --ecc bch:8/512 --retention-days 365";

  @ParameterizedTest
  @CsvSource({
    "bch:4/512, mlc-3x, 365, 1123",
    "bch:8/512, mlc-3x, 365, 5349",
    "bch:8/512, mlc-3x, 90, 9647",
    "bch:24/1024, mlc-2y, 30, 8248",
    "bch:40/1024, mlc-2y, 365, 541"
  })
  void plainProjectsTheReferenceCycles(String ecc, String errors, int days, double cycles) {
    JsonNode run =
        json(
            RUN
                + "--scheme plain --chip mlc --write-rate 50GB/day --ecc "
                + ecc
                + " --errors "
                + errors
                + " --retention-days "
                + days);

    double bytes = cycles * 32 / figure(run, 0, "erases") * 6000 * 1024;
    assertThat(figure(run, 0, "projectedCycles")).isCloseTo(cycles, withinPercentage(0.5));
    assertThat(figure(run, 0, "projectedLifetimeHostBytes"))
        .isCloseTo(bytes, withinPercentage(0.5));
    assertThat(figure(run, 0, "lifetimeDays")).isCloseTo(bytes / 50e9, withinPercentage(0.5));
    assertThat(run.get("assumptions").toString()).contains("No published figure says");
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"", " --wear-by-content 1 --reprogram-wear 0.5"})
  void projectionIsWithinATenthOfALifeThatIsRunToItsEnd(String unknowns, @TempDir Path folder)
      throws IOException {
    Path chip =
        Files.writeString(
            folder.resolve("fast.toml"), "error-alpha = 1e-8\nerror-k = 2\necc = 'bch:8/512'\n");
    String run =
        "run --chip @ --blocks 128 --pages-per-block 16 --page-size 512 --spare-size 96 --scheme plain,lz4+rs,lz4+pack --no-controls"
            + unknowns;

    JsonNode projected = json(run + " --warmup 20000 --writes 20000", chip);
    JsonNode lived = json(run + " --until-worn", chip);

    for (int row = 0; row < 3; row++) {
      assertThat(figure(projected, row, "projectedLifetimeHostBytes"))
          .isCloseTo(figure(lived, row, "lifetimeHostBytes"), withinPercentage(10));
      assertThat(figure(lived, row, "unreadablePages")).isZero();
    }
  }

  @Tag("slow")
  @Test
  void gainVanishesAtTheHarmThatIsPrinted() {
    String run = RUN + "--scheme plain,lz4+pack,lz4+polar --no-controls --data ratio:0.4" + WORN;
    JsonNode free = json(run);

    JsonNode harmed = json(run + " --reprogram-wear " + figure(free, 2, "breakEvenReprogramWear"));

    assertThat(figure(free, 2, "lifetimeGain"))
        .isCloseTo(figure(free, 2, "eraseDeferral"), withinPercentage(0.01))
        .isGreaterThan(1.2 * figure(free, 1, "lifetimeGain"));
    assertThat(figure(harmed, 2, "lifetimeGain"))
        .isCloseTo(figure(harmed, 1, "lifetimeGain"), withinPercentage(1));
    assertThat(figure(harmed, 1, "projectedCycles")).isEqualTo(figure(free, 1, "projectedCycles"));
    assertThat(free.at("/results/1/breakEvenReprogramWear").isNull()).isTrue();
  }

  /**
   * Zeros program every cell in each cycle, and random data every second. A page that compresses to
   * 0.6 takes 0.6 of those, if it is rotated.
   */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "plain --data zeros, 0.5",
    "plain --data zeros --scramble, 1",
    "plain --data random, 1",
    "lz4+append --data ratio:0.6, 1.6",
    "lz4+pack --data zeros --scramble, 1"
  })
  void wearByContentGoesByWhatIsProgrammed(String options, double share) {
    JsonNode run =
        json(
            "run --blocks 16 --pages-per-block 8 --spare-size 160 --warmup 8000 --writes 24000 --wear-by-content 1 --page-size 2048 --scheme "
                + options
                + WORN);

    assertThat(figure(run, 0, "projectedCycles"))
        .isCloseTo(5349 * share, withinPercentage(options.contains("pack") ? 25 : 6));
  }

  @Tag("slow")
  @Test
  void verifyingChangesNoFigureAndNoPageIsLost() {
    String run =
        RUN.replace("6000", "1000").replace("3000", "2000")
            + "--scheme all --errors mlc-2y --ecc bch:16/512 --cycles 9000 --data ratio:0.45";
    JsonNode verified = json(run + " --verify").get("results");

    assertThat(verified.toString().replace("\"verified\":true", "\"verified\":false"))
        .isEqualTo(json(run).get("results").toString());
    assertThat(verified)
        .hasSize(10)
        .allSatisfy(
            row -> {
              assertThat(row.get("correctedBits").asLong()).isPositive();
              assertThat(row.get("unreadablePages").asLong()).isZero();
            });
  }

  @Test
  void rateOfWritesGivesYearsByTheEnduranceAlone() {
    JsonNode run =
        json(RUN + "--scheme plain --chip mlc --mode counts --cycles 1000 --write-rate 2MiB/s");

    assertThat(figure(run, 0, "projectedCycles")).isEqualTo(3000);
    assertThat(figure(run, 0, "lifetimeDays"))
        .isCloseTo(
            2000.0 * 32 / figure(run, 0, "erases") * 6000 / 2048 / 86400, withinPercentage(0.01));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --ecc bch:40/1024 --scheme plain      | use --spare-size 304 or more
      --ecc bch:8/512 --chip slc --scheme plain | use --spare-size 76 or more
      --ecc bch:8/500                       | a power of two
      --ecc hamming                         | such as bch:8/512
      --errors tlc                          | mlc-3x
      --errors fixed:0.7                    | use 0 to 0.5
      --wear-by-content 2                   | use 0 to 1
      --cycles 5000 --chip mlc              | raise --endurance
      --write-rate 50GB/day                 | does not wear out
      --write-rate lots --chip mlc          | such as 50GB/day
      --errors mlc-3x --mode counts         | --errors with no --ecc needs cells
      --errors mlc-3x --wear-by-content 1 --no-cell-wear | leave out --no-cell-wear
      """)
  void impossibleRunIsRefused(String options, String remedy) {
    assertRefused(womsim("run " + options), remedy);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --errors mlc-2y --cycles 10000 --retention-days 365 | clamped
      --errors mlc-3x --ecc bch:8/512                     | ends at 10,000 cycles
      --errors fixed:1e-4 --ecc bch:8/512                 | worn out from the start
      --errors fixed:1e-6                                 | nothing corrects
      --retention-days 30                                 | change no error rate
      """)
  void doubtfulRunGetsAWarning(String options, String warning) {
    assertThat(
            womsim(
                    "run --blocks 16 --pages-per-block 8 --scheme plain --warmup 0 --writes 200 "
                        + options)
                .err())
        .contains(warning);
  }
}
