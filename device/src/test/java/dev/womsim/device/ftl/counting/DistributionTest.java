package dev.womsim.device.ftl.counting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DistributionTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void findsTheFeatureThatDecides() {
    Distribution fits = of(2000, (noise, size) -> size <= 600 ? 1 : 0);

    for (int noise = 0; noise < 1000; noise += 10) {
      assertThat(fits.draw(new int[] {noise, 595}, random)).isEqualTo(1);
      assertThat(fits.draw(new int[] {noise, 605}, random)).isZero();
    }
  }

  @Test
  void keepsTheOddsThatNoFeatureExplains() {
    Distribution fits =
        of(8000, (noise, size) -> random.nextDouble() < (size < 500 ? 0.8 : 0.1) ? 1 : 0);

    assertThat(meanAt(fits, 200)).isCloseTo(0.8, within(0.03));
    assertThat(meanAt(fits, 800)).isCloseTo(0.1, within(0.03));
  }

  @Test
  void anOutcomeThatFollowsAFeatureDoesSoBeyondTheSample() {
    assertThat(of(100, (noise, size) -> size + 2).draw(new int[] {0, 5000}, random))
        .isEqualTo(5002);
  }

  private double meanAt(Distribution distribution, int size) {
    return IntStream.range(0, 10_000)
        .map(i -> distribution.draw(new int[] {500, size}, random))
        .average()
        .orElseThrow();
  }

  private Distribution of(int rows, IntBinaryOperator outcome) {
    List<int[]> sample = new ArrayList<>();
    for (int i = 0; i < rows; i++) {
      int noise = random.nextInt(1000);
      int size = random.nextInt(1000);
      sample.add(new int[] {noise, size, outcome.applyAsInt(noise, size)});
    }
    return new Distribution(sample, 2, 2);
  }
}
