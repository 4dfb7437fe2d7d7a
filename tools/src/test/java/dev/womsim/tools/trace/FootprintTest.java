package dev.womsim.tools.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FootprintTest {
  private static final int DEVICES = 3;

  private record Page(int device, long number) {}

  private static final Comparator<Page> IN_ORDER =
      Comparator.comparingInt(Page::device).thenComparingLong(Page::number);

  @ParameterizedTest
  @ValueSource(longs = {1, 3, 64, 1 << 18, 1L << 34})
  void ranksAndExtentsAreThoseOfASortedList(long stride) {
    SplittableRandom random = new SplittableRandom(stride);
    Footprint.Builder builder = new Footprint.Builder();
    List<Page> written = new ArrayList<>();
    long[] extents = new long[DEVICES];
    for (int i = 0; i < 2000; i++) {
      Page page = new Page(2 * random.nextInt(2), 70 + stride * random.nextInt(700));
      builder.add(page.device(), page.number(), page.number());
      written.add(page);
      extents[page.device()] = Math.max(extents[page.device()], page.number() + 1);
    }
    List<Page> sorted = written.stream().distinct().sorted(IN_ORDER).toList();
    Footprint footprint = builder.build();

    assertThat(footprint.pages()).isEqualTo(sorted.size());
    assertThat(footprint.extents()).isEqualTo(extents);
    for (int i = 0; i < 4000; i++) {
      Page page =
          new Page(
              random.nextInt(DEVICES + 1), 70 * random.nextLong(2) + stride * random.nextInt(800));
      int place = Collections.binarySearch(sorted, page, IN_ORDER);
      assertThat(footprint.rank(page.device(), page.number())).isEqualTo(Math.max(-1, place));
      assertThat(footprint.rankFrom(page.device(), page.number()))
          .isEqualTo(place < 0 ? -place - 1 : place);
    }
  }

  @Test
  void rangesOfAnyLengthGiveThePagesOfAModel() {
    SplittableRandom random = new SplittableRandom(3);
    for (int round = 0; round < 50; round++) {
      Footprint.Builder builder = new Footprint.Builder();
      BitSet model = new BitSet();
      for (int write = 0; write < 30; write++) {
        int first = random.nextInt(60_000);
        int last = first + random.nextInt(1 << random.nextInt(14));
        builder.add(0, first, last);
        model.set(first, last + 1);
      }
      Footprint footprint = builder.build();
      int page = random.nextInt(60_000);
      assertThat(footprint.pages()).isEqualTo(model.cardinality());
      assertThat(footprint.rankFrom(0, page)).isEqualTo(model.get(0, page).cardinality());
    }
  }
}
