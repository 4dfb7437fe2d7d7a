package dev.womsim.tools.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimelineTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 16_383, 16_384, 16_385, 32_768, 1_000_003})
  void curveFollowsTheCounterFromWhereItBeganAndStaysAsItWasTaken(int length) {
    AtomicLong counter = new AtomicLong(99);
    Timeline timeline = new Timeline(counter::get);
    for (int tick = 0; tick < length; tick++) {
      counter.addAndGet(3);
      timeline.tick();
    }
    Curve curve = timeline.curve();
    counter.addAndGet(1000);
    timeline.tick();

    assertThat(curve.length()).isEqualTo(length);
    assertThat(curve.total()).isEqualTo(3L * length);
    for (double ticks : new double[] {0, 0.5, length / 3.0, length - 0.25, length}) {
      assertThat(curve.at(ticks)).isEqualTo(3 * ticks, within(1e-6));
    }
    assertThat(curve.riseInLast(1)).isEqualTo(3, within(1e-6));
  }
}
