package dev.womsim.tools.cli.run;

import static dev.womsim.tools.cli.Cli.figure;
import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The controls of a run, and its verdict. */
class ControlsTest {
  private static final String SMALL =
      "run --blocks 48 --pages-per-block 16 --page-size 512 --no-cell-wear ";
  private static final String SHORT = SMALL + "--warmup 8000 --writes 6000 ";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --seed 1                        | plain lz4+append lz4+rs lz4+pack
          --churn 0.2                     | plain lz4+append lz4+rs lz4+pack delta
          --scheme lz4+rs,plain           | lz4+rs lz4+append plain lz4+pack
          --scheme wom:rs --op 1.5        | wom:rs plain lz4+append lz4+pack
          --scheme delta,lz4+append,reuse | delta lz4+append reuse plain lz4+pack
          --scheme plain,lz4+append       | plain lz4+append
          --scheme lz4+rs --no-controls   | lz4+rs
          """)
  void rivalsFollowTheRowsThatWereAskedFor(String options, String rows) {
    assertThat(schemes(json(SMALL + "--warmup 0 --writes 10 " + options)))
        .containsExactly(rows.split(" ", -1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ratio:0.1", "ratio:0.32", "ratio:0.5", "random"})
  void deltaIsLeftOutOnlyWhereItDoesAsAppendingDoes(String data) {
    JsonNode run = json(SHORT + "--scheme lz4+append,delta --data " + data);

    assertThat(figure(run, 1, "erases")).isCloseTo(figure(run, 0, "erases"), withinPercentage(2));
  }

  @Test
  void lastLineSaysThatAControlWon() {
    JsonNode run = json(SHORT + "--data ratio:0.45");
    double more = figure(run, 2, "erases") / figure(run, 3, "erases") - 1;

    assertThat(lastLine(SHORT + "--data ratio:0.45"))
        .isEqualTo(run.get("verdict").asText())
        .startsWith(String.format(Locale.ROOT, "WOM loses here: lz4+rs needs %.1f%% ", 100 * more))
        .endsWith("more erases than the best control, lz4+pack.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --scheme reuse --data random         | WOM wins here, beyond the datasheet: reuse needs .* fewer erases than the best control, .*
          --data random                        | No clear winner: lz4.rs needs as many erases \\S+ as the best control, .*
          --data zeros                         | No clear winner: neither lz4.rs nor lz4.append erased anything\\.
          --churn 0.01                         | .* the best control, delta\\.
          --no-controls                        | Undecided: .* than lz4.append, but lz4.pack did not run and may do better\\.
          --scheme lz4+rs --no-controls        | No control ran: .*
          --scheme plain,lz4+pack              | No WOM code ran: lz4.pack needs .* fewer erases than plain\\.
          """)
  void verdictClaimsNoMoreThanTheRunShows(String options, String verdict) {
    assertThat(lastLine(SHORT + options)).matches(verdict);
  }

  @Test
  void runThatIsTooShortHasNoWinner() {
    assertThat(lastLine(SMALL + "--warmup 8000 --writes 300")).startsWith("Too short to tell");
  }

  @ParameterizedTest
  @CsvSource({
    "--nop 1 --pages-per-block 1 --blocks 768, lz4+buffer, a page of each block for itself",
    "--scheme lz4+rs --endurance 25 --op 0.6, plain, wore out its drive too soon"
  })
  void controlThatCouldNotRunIsNamedWithItsReason(String options, String control, String reason) {
    JsonNode run = json(shortRun(options.replace("lz4+rs", "lz4+rs --data ratio:0.2")));

    assertThat(schemes(run)).doesNotContain(control);
    assertThat(run.get("config").get("schemes")).hasSameSizeAs(run.get("results"));
    assertThat(run.get("missingControls"))
        .anySatisfy(
            missing -> {
              assertThat(missing.get("scheme").asText()).isEqualTo(control);
              assertThat(missing.get("reason").asText()).contains(control, reason);
            });
  }

  @ParameterizedTest
  @CsvSource("--nop 1 --pages-per-block 1 --blocks 768, lz4+buffer")
  void noControlIsCalledTheBestWhileAStrongerMayBeMissing(String options, String control) {
    assertThat(womsim(shortRun(options)).out())
        .doesNotContain("best control")
        .contains("A control could not run");
    assertThat(json(shortRun(options)).get("warnings").toString())
        .containsPattern("may be the best is missing: [^\"]*\\Q" + control);
  }

  private static String shortRun(String options) {
    return (options.contains("--blocks")
            ? SHORT.replace("--blocks 48 --pages-per-block 16 ", "")
            : SHORT)
        + options;
  }

  private static List<String> schemes(JsonNode run) {
    return run.get("results").findValuesAsText("scheme");
  }

  private static String lastLine(String words) {
    List<String> lines = womsim(words).out().lines().toList();
    return lines.get(lines.size() - 1);
  }
}
