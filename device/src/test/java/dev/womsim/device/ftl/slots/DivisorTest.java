package dev.womsim.device.ftl.slots;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DivisorTest {
  private static final int MOST = 1 << 30;

  @Test
  void dividesExactlyAroundTheLastMultiples() {
    SplittableRandom random = new SplittableRandom(1);
    IntStream.concat(
            IntStream.concat(IntStream.rangeClosed(1, 5000), IntStream.of(MOST - 1, MOST)),
            random.ints(5000, 1, MOST))
        .forEach(
            by -> {
              int last = MOST / by * by;
              for (int dividend : new int[] {0, by - 1, by, last - 1, last, MOST}) {
                assertThat(new Divisor(by).divide(dividend)).isEqualTo(dividend / by);
              }
            });
  }
}
