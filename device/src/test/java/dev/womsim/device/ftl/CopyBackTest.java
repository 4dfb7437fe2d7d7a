package dev.womsim.device.ftl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.device.fault.Tear;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.PowerCutException;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.view.CopyBack;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** A watched chip has no copy-back, and so shows what reading and programming would have done. */
class CopyBackTest {
  private static final int PAGE = 64;
  private static final Geometry SHAPE = new Geometry(12, 8, PAGE, 28);

  @Property(tries = 60, seed = "1")
  void leavesTheCellsCountsAndWearThatCopiesWould(@ForAll long seed) {
    Profile profile =
        Profile.named(List.of("ideal", "slc", "mlc", "qlc").get((int) (seed & 3)))
            .withGeometry(SHAPE);
    try (Chip sharing = Chips.onHeap(profile);
        Chip copying = Chips.watched(Chips.onHeap(profile), operation -> {})) {
      assertThat(life(sharing, seed)).isEqualTo(life(copying, seed));
    }
  }

  @Test
  void isUsedUntilAPageHasChanged() {
    try (Chip chip = Chips.onHeap(SHAPE)) {
      Drive.format(chip, Scheme.plain(), 10).write(0, new byte[PAGE], 0, PAGE);
      CopyBack able = (CopyBack) chip;

      assertThat(able.mayCopyBack(0, 1)).isTrue();
      chip.injector().flip(0, 1, 3);
      assertThat(able.mayCopyBack(0, 1)).isFalse();
    }
  }

  /** Writes, with now and then a flipped bit, a power cut, or a fresh count of wear. */
  private static List<Object> life(Chip chip, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Drive drive = Drive.format(chip, Scheme.plain(), 60);
    List<Object> seen = new ArrayList<>();
    byte[] bytes = new byte[2 * PAGE];
    for (int i = 0; i < 1500; i++) {
      random.nextBytes(bytes);
      int block = random.nextInt(SHAPE.blocks());
      int page = random.nextInt(SHAPE.pagesPerBlock());
      switch (random.nextInt(600)) {
        case 0, 1 -> chip.injector().flip(block, page, random.nextInt(PAGE * 8));
        case 2 -> chip.cellWear().restart();
        case 3 -> seen.add(Arrays.hashCode(chip.cellWear().ofPage(block, page)));
        default ->
            drive.write((long) random.nextInt(60) * PAGE, bytes, random.nextInt(2) * PAGE, PAGE);
      }
    }
    chip.injector()
        .cutPowerAt(1 + random.nextInt(12), random.nextBoolean() ? Tear.SCATTERED : Tear.PREFIX);
    try {
      while (true) {
        drive.write((long) random.nextInt(60) * PAGE, bytes, 0, PAGE);
      }
    } catch (PowerCutException e) {
      chip.injector().restorePower();
    }
    seen.addAll(List.of(chip.counts(), drive.counts(), chip.cellWear().summary()));
    for (int block = 0; block < SHAPE.blocks(); block++) {
      for (int page = 0; page < SHAPE.pagesPerBlock(); page++) {
        seen.add(Arrays.hashCode(chip.read(block, page)));
        seen.add(Arrays.hashCode(chip.cellWear().ofPage(block, page)));
      }
    }
    return seen;
  }
}
