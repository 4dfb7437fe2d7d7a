package dev.womsim.device.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.womsim.device.fault.Faults;
import dev.womsim.device.fault.Tear;
import dev.womsim.device.nand.BadBlockException;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.PowerCutException;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultsTest {
  private static final Geometry GEOMETRY = new Geometry(2000, 2, 64, 8);
  private static final byte[] ZEROS = new byte[72];

  @TempDir Path folder;

  @Test
  void factoryBadBlocksAreMarkedAndTakeNothing() {
    Chip chip = chip(Faults.NONE.withBadBlocks(40));
    int[] bad = badBlocks(chip);

    assertThat(bad)
        .hasSize(40)
        .doesNotContain(0)
        .isEqualTo(badBlocks(chip(chip.profile().faults())));
    assertThat(badBlocks(chip(Faults.NONE.withBadBlocks(40).withSeed(2)))).isNotEqualTo(bad);
    assertThat(chip.counts()).isEqualTo(new Counts(0, 0, 0, 0));
    for (int block = 0; block < GEOMETRY.blocks(); block++) {
      assertThat(chip.read(block, 0)[64]).isEqualTo(chip.isBad(block) ? (byte) 0 : (byte) -1);
    }
    assertThatThrownBy(() -> chip.erase(bad[0])).isInstanceOf(BadBlockException.class);
    assertThatThrownBy(() -> chip.program(bad[0], 1, ZEROS)).isInstanceOf(BadBlockException.class);
  }

  @Test
  void livesSpreadEvenlyAboutTheEndurance() {
    Chip chip =
        Chips.onHeap(
            Profile.ideal(GEOMETRY)
                .withRules(Rules.IDEAL.withEndurance(50))
                .withFaults(Faults.NONE.withWearSpread(0.2)));
    for (int block = 0; block < GEOMETRY.blocks(); block++) {
      int b = block;
      while (!fails(() -> chip.erase(b))) {}
    }
    LongSummaryStatistics lives =
        IntStream.range(0, 2000).mapToLong(chip::blockWear).summaryStatistics();
    assertThat(List.of(lives.getMin(), lives.getMax())).containsExactly(40L, 60L);
    assertThat(lives.getAverage()).isCloseTo(50, within(0.5));
  }

  /** A binomial count of 2,000 at 0.1 lies within 54 of 200, at four standard deviations. */
  @Test
  void programsAndErasesFailAtTheirRates() {
    Chip programs = chip(Faults.NONE.withProgramFailures(0.1));
    Chip erases = chip(Faults.NONE.withEraseFailures(0.1));
    for (int block = 0; block < GEOMETRY.blocks(); block++) {
      int b = block;
      assertThat(fails(() -> programs.program(b, 0, ZEROS))).isEqualTo(programs.isBad(b));
      assertThat(Arrays.equals(programs.read(b, 0), ZEROS)).isNotEqualTo(programs.isBad(b));
      assertThat(fails(() -> erases.erase(b))).isEqualTo(erases.isBad(b));
    }
    assertThat(badBlocks(programs).length).isCloseTo(200, within(54));
    assertThat(badBlocks(erases).length).isCloseTo(200, within(54));
    assertThat(erases.counts().erases()).isEqualTo(2000 - badBlocks(erases).length);
  }

  @Test
  void bitsFlipAtTheirRateBothWaysAndOnlyWhereAProgramReaches() {
    Chip chip = chip(Faults.NONE.withBitFlips(0.01));
    byte[] half = new byte[50];
    Arrays.fill(half, (byte) 0x0F);
    int up = 0;
    int down = 0;
    for (int block = 0; block < GEOMETRY.blocks(); block++) {
      chip.program(block, 0, 3, half, 0, 50);
      byte[] page = chip.read(block, 0);
      assertThat(page).startsWith(-1, -1, -1).endsWith(-1, -1).isEqualTo(chip.read(block, 0));
      for (int i = 3; i < 53; i++) {
        up += Integer.bitCount(page[i] & 0xF0);
        down += Integer.bitCount(~page[i] & 0x0F);
      }
    }
    assertThat(List.of(up, down))
        .allSatisfy(flips -> assertThat(flips).isCloseTo(4000, within(250)));
  }

  @Test
  void imageThatIsOpenedAnewMeetsTheSameFaults() throws IOException {
    Faults faults = new Faults(5, 0, 0, 0.2, 0, 0.01);
    Chip heap = chip(faults);
    Path image = folder.resolve("chip.img");
    Chips.create(image, heap.profile()).close();
    for (int block = 0; block < 25; block++) {
      int b = block;
      try (Chip mapped = Chips.open(image)) {
        assertThat(fails(() -> mapped.program(b, 0, ZEROS)))
            .isEqualTo(fails(() -> heap.program(b, 0, ZEROS)));
        assertThat(mapped.read(b, 0)).isEqualTo(heap.read(b, 0));
      }
    }
    assertThat(badBlocks(heap)).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "NOTHING, 0, 0",
    "PREFIX, 1, 575",
    "SCATTERED, 1, 575",
    "NEARLY_ALL, 573, 575",
    "ALL, 576, 576"
  })
  void cutTearsTheNthOperationAndStopsAllOthers(Tear tear, int least, int most) {
    Chip chip = chip(Faults.NONE);
    chip.injector().cutPowerAt(3, tear);
    chip.program(0, 0, ZEROS);
    chip.erase(1);

    assertThatThrownBy(() -> chip.program(2, 0, ZEROS)).isInstanceOf(PowerCutException.class);

    assertThatThrownBy(() -> chip.erase(0)).isInstanceOf(PowerCutException.class);
    assertThatThrownBy(() -> chip.read(0, 0)).isInstanceOf(PowerCutException.class);
    chip.injector().restorePower();
    assertThat(programmed(chip, 2)).isBetween(least, most);
    assertThat(chip.counts().cellsProgrammed()).isEqualTo(576 + programmed(chip, 2));
    assertThat(chip.isBlank(2)).isEqualTo(most == 0);

    chip.injector().cutPowerAt(1, tear);
    assertThatThrownBy(() -> chip.erase(0)).isInstanceOf(PowerCutException.class);
    chip.injector().restorePower();
    assertThat(576 - programmed(chip, 0)).isBetween(least, most);
    assertThat(chip.isBlank(0)).isEqualTo(tear == Tear.ALL);
    chip.erase(0);
    assertThat(chip.cellWear().ofPage(0, 0))
        .as("one cycle, whichever erase ended it")
        .containsOnly(1);
  }

  private static Chip chip(Faults faults) {
    return Chips.onHeap(Profile.ideal(GEOMETRY).withFaults(faults));
  }

  private static int[] badBlocks(Chip chip) {
    return IntStream.range(0, chip.geometry().blocks()).filter(chip::isBad).toArray();
  }

  private static int programmed(Chip chip, int block) {
    return 576 - BitSet.valueOf(chip.read(block, 0)).cardinality();
  }

  private static boolean fails(Runnable operation) {
    try {
      operation.run();
      return false;
    } catch (BadBlockException e) {
      return true;
    }
  }
}
