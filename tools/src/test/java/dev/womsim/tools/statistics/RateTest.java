package dev.womsim.tools.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Processes whose true rates are known. */
class RateTest {
  private static final int WAVE = 900;

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.05})
  void scatterHoldsTheMeanOfACorrelatedCoinNineteenTimesInTwenty(double turning) {
    SplittableRandom random = new SplittableRandom(1);
    int held = 0;
    for (int trial = 0; trial < 1000; trial++) {
      int[] side = {random.nextInt(2)};
      Curve curve = curve(4000, tick -> side[0] ^= random.nextDouble() < turning ? 1 : 0);
      held +=
          Math.abs(curve.total() - 2000) <= Rate.ofLast(curve, 4000).scatter() * curve.total()
              ? 1
              : 0;
    }
    // Three standard deviations of a binomial.
    assertThat(held).isBetween(929, 971);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 11, 40})
  void wholeWavesAreNoError(int waves) {
    assertThat(Rate.ofLast(curve(50 * WAVE + 333, RateTest::waves), (long) waves * WAVE).error())
        .isLessThan(0.006);
  }

  /** Ten batch means would all be alike at 10.2 waves, and would miss the 7% that it is off. */
  @Test
  void errorCoversEveryCutOfAWave() {
    Curve curve = curve(50 * WAVE + 50, RateTest::waves);
    for (int window = WAVE; window < 30 * WAVE; window += 30) {
      double count = curve.riseInLast(window);
      assertThat(Rate.ofLast(curve, window).error() * count)
          .as("a window of %d", window)
          .isGreaterThanOrEqualTo(Math.abs(count - window));
    }
  }

  @Test
  void trendIsTheShareByWhichTheRateMoves() {
    Curve rising = curve(10_000, tick -> 950 + tick / 100);

    assertThat(Rate.ofLast(rising, 10_000).drift()).isCloseTo(0.1, withinPercentage(2));
  }

  @Test
  void levelWindowThatDiffersFromTheEndOfTheWarmUpHasThatError() {
    Curve window = curve(1000, tick -> 120);

    assertThat(Rate.after(curve(4000, tick -> 100), window).error())
        .isCloseTo(0.2, withinPercentage(1));
    assertThat(Rate.after(curve(1200, tick -> 100), window).error())
        .as("a short warm-up is all start")
        .isLessThan(0.006);
  }

  @Test
  void swingsThatTwoRatesShareCancelInTheirRatio() {
    int[] noise = new SplittableRandom(1).ints(200, 0, 100).toArray();
    Rate one = Rate.ofLast(curve(200, tick -> noise[tick]), 200);
    Rate thrice = Rate.ofLast(curve(200, tick -> 3 * noise[tick]), 200);

    assertThat(one.error()).isGreaterThan(0.03);
    assertThat(thrice.over(one).error()).isLessThan(0.006);
  }

  /** Nine events a tick for a ninth of each wave: one a tick in the long run. */
  private static int waves(int tick) {
    return tick % WAVE < WAVE / 9 ? 9 : 0;
  }

  private static Curve curve(int length, IntUnaryOperator events) {
    AtomicLong total = new AtomicLong();
    Timeline timeline = new Timeline(total::get);
    for (int tick = 0; tick < length; tick++) {
      total.addAndGet(events.applyAsInt(tick));
      timeline.tick();
    }
    return timeline.curve();
  }
}
