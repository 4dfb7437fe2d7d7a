package dev.womsim.tools.workload;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ZipfTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 7, 984, 999, 1000})
  void drawsTheFirstPageWhoseRunningSumReachesTheDrawHoweverFewSumsItKeeps(int head) {
    double[] sums = new double[1000];
    Arrays.setAll(sums, page -> (page == 0 ? 0 : sums[page - 1]) + 1 / Math.sqrt(page + 1));
    SplittableRandom same = new SplittableRandom(1);
    Zipf zipf = new Zipf(0.5, sums.length, head, new SplittableRandom(1));

    for (int i = 0; i < 5000; i++) {
      double drawn = same.nextDouble() * sums[sums.length - 1];
      assertThat(zipf.getAsInt()).isEqualTo(Arrays.stream(sums).filter(sum -> sum < drawn).count());
    }
  }
}
