package dev.womsim.tools.curves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LambertModelTest {
  /** A victim's valid share δ solves δ = e^(−a(1 − δ)), and the amplification is 1 / (1 − δ). */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5, 0.9})
  void curveSolvesTheBalanceOfValidPages(double valid) {
    assertThat(LambertModel.writeAmplification(-Math.log(valid) / (1 - valid) - 1))
        .isEqualTo(1 / (1 - valid), within(1e-9));
  }
}
