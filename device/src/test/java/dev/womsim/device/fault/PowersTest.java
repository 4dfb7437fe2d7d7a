package dev.womsim.device.fault;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class PowersTest {
  @Test
  void repeatedAndCollidingPowersAreExactlyThoseOfStrictMath() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      double base = random.nextInt(100);
      double exponent = 0.1 * random.nextInt(1, 50);

      assertThat(Powers.of(base, exponent)).isEqualTo(StrictMath.pow(base, exponent));
    }
  }
}
