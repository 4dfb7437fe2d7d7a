package dev.womsim.tools.contention;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.device.nand.Geometry;
import dev.womsim.registers.Dimensions;
import dev.womsim.registers.Registers;
import dev.womsim.tools.chip.ChipChoice;
import dev.womsim.tools.progress.Progress;
import java.io.IOException;
import java.util.OptionalLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimelineTest {
  @ParameterizedTest
  @ValueSource(longs = {1, 49, 1013})
  void eachWriteOfEachThreadFallsInItsStretchAndTheTotalsRiseToTheResult(long writes)
      throws IOException {
    Cost cost = ThreadedRun.run(plan(writes), Progress.NONE).cost();
    long start = 0;
    for (Timeline.Segment segment : cost.timeline().segments()) {
      assertThat(segment.writeSteps().getCount()).isPositive().isEqualTo(segment.end() - start);
      start = segment.end();
    }
    assertThat(start).isEqualTo(writes);
    assertThat(cost.timeline().samples())
        .hasSize(1 + (int) Math.min(writes, 50))
        .endsWith(new Timeline.Sample(writes, cost.chip()))
        .map(sample -> sample.chip().cellsProgrammed())
        .isSorted();
  }

  @ParameterizedTest
  @ValueSource(longs = {7, 1013})
  void erasingAtEveryWriteButTheFirstShowsInEverySample(long writes) throws IOException {
    assertThat(Baselines.run(plan(writes), writes, Progress.NONE).get(0).timeline().samples())
        .hasSizeGreaterThan(7)
        .allSatisfy(
            one -> assertThat(one.chip().erases()).isEqualTo(Math.max(0, one.writes() - 1)));
  }

  static Plan plan(long writes) throws IOException {
    ChipChoice chip = ChipChoice.named("ideal");
    return new Plan(
        Registers.named("timestamp-mw"),
        Dimensions.of(8, 3, 1),
        chip.profile().withGeometry(new Geometry(4, 4, 512, 0)),
        chip.datasheet(),
        4,
        writes,
        3,
        OptionalLong.empty(),
        false,
        false,
        1);
  }
}
