package dev.womsim.device.ftl.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RankedBlocksTest {
  @Test
  void theFirstIsThatOfLowestRankAndThenOfLowestNumber() {
    SplittableRandom random = new SplittableRandom(1);
    RankedBlocks blocks = new RankedBlocks(50);
    Map<Integer, Long> ranks = new HashMap<>();
    for (int step = 0; step < 5000; step++) {
      int block = random.nextInt(50);
      if (random.nextBoolean()) {
        ranks.put(block, random.nextLong(-5, 5));
        blocks.put(block, ranks.get(block));
      } else {
        ranks.remove(block);
        blocks.remove(block);
      }

      assertThat(blocks.size()).isEqualTo(ranks.size());
      ranks.keySet().stream()
          .min(Comparator.<Integer, Long>comparing(ranks::get).thenComparing(one -> one))
          .ifPresent(
              first -> {
                assertThat(blocks.first()).isEqualTo(first);
                assertThat(blocks.firstRank()).isEqualTo(ranks.get(first));
              });
    }
  }
}
