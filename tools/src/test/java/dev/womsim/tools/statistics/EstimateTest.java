package dev.womsim.tools.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimateTest {
  /** The two-sided 95% points of any table of Student's t. */
  @ParameterizedTest
  @CsvSource({
    "1, 12.706",
    "2, 4.303",
    "3, 3.182",
    "4, 2.776",
    "9, 2.262",
    "30, 2.042",
    "1000, 1.962"
  })
  void quantilesAreThoseOfTheTables(int freedom, double t) {
    assertThat(Estimate.studentT(freedom)).isEqualTo(t, within(5e-4));
  }

  @Test
  void spectrumHasTheQuantilesOfItsDegreesOfFreedom() {
    assertThat(Spectrum.T_OF_ALL).isEqualTo(Estimate.studentT(2 * Spectrum.USED), within(1e-10));
    assertThat(Spectrum.T_OF_REST)
        .isEqualTo(Estimate.studentT(2 * Spectrum.USED - 1), within(1e-10));
  }

  @Test
  void runsAddTheirOwnErrorsToThatOfTheirSeeds() {
    Estimate run = new Estimate(10, OptionalDouble.of(3));
    // Two values that lie 2 apart have an interval of 12.706.
    Estimate both = Estimate.ofRuns(List.of(run, new Estimate(12, OptionalDouble.of(5))));

    assertThat(both.interval().orElseThrow()).isEqualTo(Math.hypot(12.706, 4), within(1e-3));
    assertThat(Estimate.ofRuns(List.of(run, run, run))).isEqualTo(run);
    assertThat(Estimate.ofRuns(List.of(run, Estimate.of(10))).interval()).isEmpty();
  }

  @Test
  void intervalIsTTimesTheStandardError() {
    // The deviation is 2.
    Estimate estimate = Estimate.of(8, 10, 12);
    assertThat(estimate.mean()).isEqualTo(10);
    assertThat(estimate.interval().orElseThrow()).isEqualTo(4.303 * 2 / Math.sqrt(3), within(1e-3));
    assertThat(Estimate.of(8).interval()).isEmpty();
    assertThat(Estimate.of(0.1, 0.1, 0.1)).isEqualTo(new Estimate(0.1, OptionalDouble.of(0)));
  }
}
