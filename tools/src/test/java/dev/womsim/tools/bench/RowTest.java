package dev.womsim.tools.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class RowTest {
  @Test
  void ratioFollowsFromTheTimesBesideIt() {
    Row row = Row.speed("work", of(1, 4, 2), of(3, 4, 10), " s", Target.atLeast(3, "×"));
    assertThat(row.markdown())
        .isEqualTo("| work | 2 s (1–4) | 4 s (3–10) | 2× (1–5) | ≥ 3× | **missed** |");
  }

  @Test
  void targetIsJudgedBeforeRounding() {
    Row row = Row.quotient("work", of(1.5001), of(1), " s", Target.atMost(1.5, "×"));
    assertThat(row.ratio()).isEqualTo("1.5×");
    assertThat(row.verdict()).contains("missed");
  }

  @Test
  void differenceThatDrownedInNoiseMeetsNoTarget() {
    Samples ours = of(2, 2, 2).minus(of(1, 1, 3));
    Row row = Row.quotient("work", ours, of(1, 1, 1), " s", Target.atMost(1.5, "×"));
    assertThat(row.verdict()).contains("noisy");
  }

  private static Samples of(double... values) {
    Samples samples = new Samples();
    DoubleStream.of(values).forEach(samples::add);
    return samples;
  }
}
