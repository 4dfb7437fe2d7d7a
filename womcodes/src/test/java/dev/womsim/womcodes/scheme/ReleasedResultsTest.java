package dev.womsim.womcodes.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The kept figures are what {@link SeededRun} prints with the classes of commit 5dd2a7e. */
class ReleasedResultsTest {
  @Test
  void driveWithOneStreamLeavesTheCountsAndCellsOfTheFirstRelease() throws IOException {
    try (InputStream kept = getClass().getResourceAsStream("/released-results.txt")) {
      assertThat(IntStream.range(0, SeededRun.SEEDS).mapToObj(SeededRun::figures))
          .containsExactlyElementsOf(
              new String(kept.readAllBytes(), StandardCharsets.UTF_8).lines().toList());
    }
  }
}
