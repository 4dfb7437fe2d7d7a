package dev.womsim.tools.cli.run;

import static dev.womsim.tools.cli.Cli.figure;
import static dev.womsim.tools.cli.Cli.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The figures of an independent counting model, listed in {@code docs/measurement.md}: greedy
 * collection, uniform writes, 1024 blocks. They do not depend on the page size, so pages are small.
 */
class ReferenceFiguresTest {
  private static final String RUN = "run --blocks 1024 --no-cell-wear ";
  private static final String CODED =
      RUN + "--page-size 64 --scheme plain,wom:rs --data random --op ";

  @ParameterizedTest
  @CsvSource({"256, 0.30, 2.36", "64, 0.28, 2.42", "64, 0.07, 7.2"})
  void plainHasTheModelsWriteAmplification(int pagesPerBlock, String op, double expected) {
    JsonNode run =
        json(
            RUN
                + "--scheme plain --data random --page-size 64 --pages-per-block "
                + pagesPerBlock
                + " --op "
                + op);
    assertThat(figure(run, 0, "writeAmplification")).isCloseTo(expected, withinPercentage(5));
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "lz4+rs, 0.55, 3.2",
    "lz4+append, 0.42, 3.2",
    "lz4+append, 0.29, 5.6",
    "lz4+append, 0.185, 10.5"
  })
  void twoThreeAndFiveWritesInPlaceDeferTheModelsErases(
      String scheme, String ratio, double expected) {
    JsonNode run =
        json(
            RUN
                + "--page-size 256 --no-controls --scheme plain,"
                + scheme
                + " --data ratio:"
                + ratio);
    assertThat(figure(run, 1, "eraseDeferral")).isCloseTo(expected, withinPercentage(5));
  }

  @Tag("slow")
  @Test
  void rivestShamirOnRandomDataLosesAtSixTenthsAndWinsAtOneAndAHalf() {
    assertThat(figure(json(CODED + "0.6"), 1, "eraseDeferral")).isLessThan(0.8);
    assertThat(figure(json(CODED + "1.5"), 1, "eraseDeferral")).isGreaterThan(1.2);
  }

  /** The model leaves no cell over at a block's end, and nor do 42 slots in 63 pages. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"0.6, 0.72", "0.8, 1.04", "1.5, 1.29"})
  void rivestShamirOnRandomDataDefersTheModelsErases(String op, double expected) {
    JsonNode run = json(CODED + op + " --pages-per-block 63");
    assertThat(figure(run, 1, "eraseDeferral")).isCloseTo(expected, withinPercentage(5));
  }

  @Test
  void aMillionWritesFromEmptyTakeTheModelsErases() {
    JsonNode run =
        json(
            RUN
                + "--page-size 64 --scheme plain --data random --logical-pages 51200 --warmup 0 --writes 948800");
    assertThat(figure(run, 0, "erases")).isCloseTo(35_345, withinPercentage(1));
  }
}
