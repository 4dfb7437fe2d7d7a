package dev.womsim.tools.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SyntheticTest {
  private static final int WRITES = 200_000;

  static Stream<Arguments> distributions() {
    return Stream.of(
        Arguments.of("uniform", List.of(1, 1, 1, 1, 1)),
        Arguments.of("sequential", List.of(1, 1, 1, 1, 1)),
        Arguments.of("zipf:1", List.of(60, 30, 20, 15, 12)),
        Arguments.of("zipf:2", List.of(36, 9, 4)),
        Arguments.of("hotcold:20/80", List.of(16, 1, 1, 1, 1)),
        Arguments.of("hotcold:0.4/0.7", List.of(7, 7, 2, 2, 2)));
  }

  @ParameterizedTest
  @MethodSource("distributions")
  void pagesAreWrittenInProportion(String name, List<Integer> weights) throws IOException {
    int[] counts = new int[weights.size()];
    WriteStream stream = Synthetic.named(name).open(counts.length, 512, new SplittableRandom(1));
    PageWrite write = new PageWrite();
    for (int i = 0; i < WRITES; i++) {
      stream.next(write);
      counts[write.page()]++;
    }
    double total = weights.stream().mapToInt(weight -> weight).sum();
    for (int page = 0; page < counts.length; page++) {
      assertThat((double) counts[page] / WRITES)
          .isCloseTo(weights.get(page) / total, within(0.005));
    }
  }
}
