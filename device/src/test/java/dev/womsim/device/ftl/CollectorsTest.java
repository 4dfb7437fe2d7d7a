package dev.womsim.device.ftl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.womsim.device.ftl.Policy.Levelling;
import dev.womsim.device.ftl.collect.CollectorCatalog;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.policy.Collector;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CollectorsTest {
  private static final int PAGE = 64;
  private static final Geometry LARGE = new Geometry(512, 32, PAGE, 24);
  private static final double OP = 0.28;

  /** A page outlives one turn of the log with chance u = exp(−(1 + op)(1 − u)). */
  @Test
  void fifoFollowsItsFixedPoint() {
    double valid = 0;
    for (int i = 0; i < 1000; i++) {
      valid = Math.exp(-(1 + OP) * (1 - valid));
    }
    assertThat(amplification("fifo")).isCloseTo(1 / (1 - valid), withinPercentage(2));
  }

  /** A block drawn blindly is as full as the drive. */
  @Test
  void oneChoiceCopiesTheMeanShareAndManyComeCloseToGreedy() {
    double greedy = amplification("greedy");
    assertThat(amplification("d-choices:1")).isCloseTo((1 + OP) / OP, withinPercentage(2));
    assertThat(amplification("d-choices:4")).isBetween(1.05 * greedy, 0.7 * (1 + OP) / OP);
    assertThat(amplification("d-choices:256")).isCloseTo(greedy, withinPercentage(2));
  }

  @Test
  void costBenefitPicksWhatAScanOfAllScoresPicks() {
    Random random = new Random(1);
    Collector collector = CollectorCatalog.named("cost-benefit");
    collector.start(20, 32, 1);
    int[] valid = new int[20];
    int[] changedAt = new int[20];
    int now = 0;
    for (int block = 0; block < 20; block++) {
      valid[block] = 32;
      collector.add(block, 32);
      changedAt[block] = now++;
    }
    for (int step = 0; step < 3000; step++) {
      int block = step % 9 == 8 ? collector.victim() : random.nextInt(1 + random.nextInt(20));
      if (step % 9 == 8) {
        double[] scores = new double[20];
        for (int b = 0; b < 20; b++) {
          double u = valid[b] / 32.0;
          scores[b] = (now - changedAt[b]) * (1 - u) / (2 * u);
        }
        assertThat(scores[block])
            .isEqualTo(Arrays.stream(scores).max().orElseThrow(), within(1e-9));
        collector.remove(block);
        valid[block] = 32;
        collector.add(block, 32);
        changedAt[block] = now++;
      } else if (valid[block] > 1) {
        collector.update(block, --valid[block]);
        changedAt[block] = now++;
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"greedy", "cost-benefit", "d-choices"})
  void staticLevellingKeepsTheMostErasedBlockNearTheMean(String collector) {
    Chip chip = Chips.onHeap(new Geometry(64, 16, PAGE, 24));
    Drive drive = filled(chip, new Policy(collector, Levelling.STATIC, 1));
    Random random = new Random(1);
    while (chip.counts().erases() < 700 * 64) {
      write(drive, random.nextInt(drive.logicalPages() / 5));
      double mean = chip.counts().erases() / 64.0;
      if (mean > 500 && random.nextInt(50) == 0) {
        assertThat((double) wear(chip).getMax()).isLessThanOrEqualTo(1.2 * mean);
      }
    }
  }

  @Test
  void dynamicLevellingEvensOutTheBlocksInUseAndLeavesColdOnes() {
    Map<Levelling, Long> ranges = new HashMap<>();
    for (Levelling levelling : List.of(Levelling.NONE, Levelling.DYNAMIC)) {
      Chip chip = Chips.onHeap(new Geometry(64, 16, PAGE, 24));
      Drive drive = filled(chip, new Policy("greedy", levelling, 1));
      Random random = new Random(1);
      while (chip.counts().erases() < 500 * 64) {
        write(drive, random.nextInt(drive.logicalPages() / 5));
      }
      assertThat(wear(chip).getMin()).isZero();
      LongSummaryStatistics used =
          IntStream.range(0, 64).mapToLong(chip::blockWear).filter(n -> n > 0).summaryStatistics();
      ranges.put(levelling, used.getMax() - used.getMin());
    }
    assertThat(ranges.get(Levelling.DYNAMIC)).isLessThan(ranges.get(Levelling.NONE) / 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lru", "d-choices:0", "d-choices:", "d-choices:99999999999"})
  void unknownCollectorIsRefused(String name) {
    assertThatThrownBy(() -> new Policy(name, Levelling.NONE, 1))
        .hasMessageContaining("use greedy");
  }

  private static double amplification(String collector) {
    Chip chip = Chips.onHeap(LARGE);
    chip.cellWear().stop();
    Drive drive = filled(chip, new Policy(collector, Levelling.NONE, 1));
    Random random = new Random(1);
    IntStream.range(0, 80_000).forEach(i -> write(drive, random.nextInt(drive.logicalPages())));
    long before = chip.counts().programs();
    IntStream.range(0, 80_000).forEach(i -> write(drive, random.nextInt(drive.logicalPages())));
    return (chip.counts().programs() - before) / 80_000.0;
  }

  private static Drive filled(Chip chip, Policy policy) {
    int pages = (int) (chip.geometry().pages() / (1 + OP));
    Drive drive = Drive.format(chip, Scheme.plain(), pages, policy);
    IntStream.range(0, pages).forEach(page -> write(drive, page));
    return drive;
  }

  private static LongSummaryStatistics wear(Chip chip) {
    return IntStream.range(0, chip.geometry().blocks())
        .mapToLong(chip::blockWear)
        .summaryStatistics();
  }

  private static void write(Drive drive, int page) {
    drive.write((long) page * PAGE, new byte[PAGE], 0, PAGE);
  }
}
