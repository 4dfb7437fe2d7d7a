package dev.womsim.tools.contention;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.tools.progress.Progress;
import java.io.IOException;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Writes that take effect out of turn, which real threads give only by chance. */
class OverlappingWritesTest {
  @Test
  void overtakenWriteOfAMaxRegisterChangesNothing() {
    Values values = MonotoneValues.rising(255, 255, new SplittableRandom(1));
    long first = values.next();
    long second = values.next();
    assertThat(values.changed(second, true)).isTrue();
    assertThat(values.changed(first, true)).isFalse();
  }

  @Test
  void writeThatARegisterDidNotStoreChangesNothing() {
    Values values = new DifferingValues(1, 1, new SplittableRandom(1));
    assertThat(values.changed(values.next(), true)).isTrue();
    assertThat(values.changed(values.next(), false)).isFalse();
  }

  @Test
  void baselinesSkipAsManyWritesAsTheObjectDidAllAlongTheRun() throws IOException {
    Cost log = Baselines.run(TimelineTest.plan(1000), 750, Progress.NONE).get(1);
    assertThat(log.unchangedWrites()).isEqualTo(250);
    assertThat(log.cellsUsed()).isEqualTo(750 * (8 + 1));

    Cost erasing = Baselines.run(TimelineTest.plan(1000), 750, Progress.NONE).get(0);
    assertThat(erasing.timeline().samples())
        .filteredOn(sample -> sample.writes() > 0)
        .hasSize(50)
        .allMatch(sample -> sample.chip().erases() == sample.writes() * 3 / 4 - 1);
  }
}
