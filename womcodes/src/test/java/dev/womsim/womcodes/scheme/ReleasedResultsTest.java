package dev.womsim.womcodes.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.image.chip.CountingChip;
import dev.womsim.device.image.chip.StoredChip;
import dev.womsim.device.image.store.ImageLayout;
import dev.womsim.device.nand.Chip;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The kept figures are what {@link SeededRun} prints with the classes of commit 5dd2a7e. */
class ReleasedResultsTest {
  @Test
  void driveWithOneStreamLeavesTheCountsAndCellsOfTheFirstRelease() throws IOException {
    try (InputStream kept = getClass().getResourceAsStream("/released-results.txt")) {
      assertThat(
              IntStream.range(0, SeededRun.SEEDS)
                  .mapToObj(seed -> SeededRun.figures(seed, ReleasedResultsTest::asReleased)))
          .containsExactlyElementsOf(
              new String(kept.readAllBytes(), StandardCharsets.UTF_8).lines().toList());
    }
  }

  /**
   * Format 2 has moved the marks of small pages, and gives packing more tags. Those run in format
   * 1.
   */
  private static Chip asReleased(Scheme scheme, Chip chip) {
    if (chip.markColumn() <= chip.geometry().pageSize() && !scheme.packsPages()) {
      return chip;
    }
    if (!(chip instanceof CountingChip)) {
      return StoredChip.onHeap(new ImageLayout(chip.profile(), 1, 0)).leaveFactory();
    }
    return (Chip)
        Proxy.newProxyInstance(
            Chip.class.getClassLoader(),
            new Class<?>[] {Chip.class},
            (proxy, method, arguments) -> {
              try {
                return method.getName().equals("formatVersion")
                    ? 1
                    : method.invoke(chip, arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            });
  }
}
