package dev.womsim.tools.contention;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LowerBoundTest {
  /**
   * Rivest and Shamir put two writes of two bits into three cells, and a bit takes a cell a change.
   */
  @Test
  void allowsTheCodesThatExist() {
    assertThat(LowerBound.of(2, 3).cellsPerWrite()).isLessThanOrEqualTo(1.5);
    assertThat(LowerBound.of(1, 1000)).isEqualTo(new LowerBound(1, 1));
  }

  /** 64 cells have 2^64 histories of one write, and 3^64, which is below (2^64 − 1)², of two. */
  @Test
  void valueAsWideAsTheBlockTakesAllOfIt() {
    assertThat(LowerBound.of(64, 64)).isEqualTo(new LowerBound(64, 64));
  }

  /** 2^15 cells have under 2^30 pairs and over 2^42 triples; and 32 / log₂ 14,100 is 2.32. */
  @Test
  void thirtyTwoBitsInFourKibibytes() {
    LowerBound bound = LowerBound.of(32, 32_768);

    assertThat(bound.cellsSetByAWrite()).isEqualTo(3);
    assertThat(bound.cellsPerWrite()).isCloseTo(2.32, within(0.005));
  }
}
