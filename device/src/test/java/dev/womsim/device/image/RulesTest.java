package dev.womsim.device.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.nand.BadBlockException;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.ProgramRefusedException;
import dev.womsim.device.nand.Rules;
import dev.womsim.device.nand.Rules.Overwrite;
import dev.womsim.device.wear.Wear;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RulesTest {
  private static final Geometry SMALL = new Geometry(4, 8, 16, 4);
  private static final byte[] NO_CHANGE = {-1};

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"slc, 4", "slc-rewrite, 4", "mlc, 1"})
  void pageTakesItsNopAndNoMoreUntilItIsErased(String name, int nop) throws IOException {
    Path image = folder.resolve("chip.img");
    Chips.create(image, Profile.named(name).withGeometry(SMALL)).close();
    for (int cycle = 0; cycle < 2; cycle++) {
      for (int program = 0; program < nop; program++) {
        try (Chip chip = Chips.open(image)) {
          chip.program(1, 2, program, new byte[1], 0, 1);
        }
      }
      try (Chip chip = Chips.open(image)) {
        Counts before = chip.counts();
        assertThatThrownBy(() -> chip.program(1, 2, 9, new byte[1], 0, 1))
            .isInstanceOf(ProgramRefusedException.class)
            .hasMessageContainingAll("block 1, page 2", "NOP " + nop);
        assertThat(chip.counts()).isEqualTo(before);
        chip.erase(1);
      }
    }
  }

  @Test
  void slcTakesPagesInAscendingOrderAndSlcRewriteGoesBack() {
    Chip slc = chip("slc");
    Chip rewrite = chip("slc-rewrite");
    for (Chip chip : List.of(slc, rewrite)) {
      IntStream.of(0, 3, 3, 5).forEach(page -> chip.program(0, page, NO_CHANGE));
    }

    rewrite.program(0, 3, NO_CHANGE);

    assertThatThrownBy(() -> slc.program(0, 3, NO_CHANGE)).hasMessageContaining("ascending");
    assertThatThrownBy(() -> slc.program(0, 4, NO_CHANGE)).hasMessageContaining("ascending");
    slc.program(1, 0, NO_CHANGE);
    assertThat(slc.counts().programs()).isEqualTo(5);
  }

  @Test
  void andStoresOldAndNew() {
    Chip chip =
        Chips.onHeap(Profile.ideal(SMALL).withRules(Rules.IDEAL.withOverwrite(Overwrite.AND)));
    chip.program(0, 0, new byte[] {0b0011});
    chip.program(0, 0, new byte[] {0b0101});
    assertThat(chip.read(0, 0)).startsWith(0b0001, -1);
    assertThat(chip.counts().cellsProgrammed()).isEqualTo(7);
  }

  @Test
  void qlcCellRisesThroughSixteenLevelsAndNeverFalls() {
    Chip chip = chip("qlc");
    for (int level = 1; level < 16; level++) {
      chip.program(0, 0, new byte[] {(byte) ~level});
      byte[] lower = {(byte) ~(level - 1)};
      assertThatThrownBy(() -> chip.program(0, 0, lower))
          .isInstanceOf(ProgramRefusedException.class);
    }
    assertThat(chip.counts().cellsProgrammed()).isEqualTo(15);
    assertThat(chip.cellWear().ofPage(0, 0)).hasSize(40).startsWith(1, 0);
  }

  /** The model keeps a number for each cell, and knows nothing of words. */
  @Property(tries = 200, seed = "1")
  void cellsOfAnyWidthFollowAnArrayOfLevels(
      @ForAll @IntRange(min = 1, max = 4) int bits, @ForAll boolean and, @ForAll long seed) {
    Random random = new Random(seed);
    int size = 16 + random.nextInt(12);
    Rules rules =
        Rules.IDEAL.withBitsPerCell(bits).withOverwrite(and ? Overwrite.AND : Overwrite.REFUSE);
    Chip chip = Chips.onHeap(Profile.ideal(new Geometry(1, 1, 16, size - 16)).withRules(rules));
    int[] levels = new int[(8 * size + bits - 1) / bits];
    long[] wear = new long[levels.length];
    long changes = 0;

    for (int step = 0; step < 150; step++) {
      if (step % 25 == 24) {
        chip.erase(0);
        Arrays.fill(levels, 0);
      }
      int column = random.nextInt(size);
      int length = 1 + random.nextInt(size - column);
      byte[] page = chip.read(0, 0);
      for (int flips = 1 + random.nextInt(3); flips > 0; flips--) {
        page[column + random.nextInt(length)] ^= (byte) (1 << random.nextInt(8));
      }
      int[] asked = levelsOf(page, bits);
      if (!and && IntStream.range(0, asked.length).anyMatch(cell -> asked[cell] < levels[cell])) {
        assertThatThrownBy(() -> chip.program(0, 0, column, page, column, length))
            .isInstanceOf(ProgramRefusedException.class);
      } else {
        chip.program(0, 0, column, page, column, length);
        for (int cell = 0; cell < asked.length; cell++) {
          changes += asked[cell] > levels[cell] ? 1 : 0;
          wear[cell] += levels[cell] == 0 && asked[cell] > 0 ? 1 : 0;
          levels[cell] = Math.max(levels[cell], asked[cell]);
        }
      }
      assertThat(levelsOf(chip.read(0, 0), bits)).isEqualTo(levels);
    }
    assertThat(chip.counts().cellsProgrammed()).isEqualTo(changes);
    assertThat(chip.cellWear().ofPage(0, 0)).isEqualTo(wear);
    LongSummaryStatistics all = Arrays.stream(wear).summaryStatistics();
    assertThat(chip.cellWear().summary()).isEqualTo(new Wear(all.getAverage(), all.getMax()));
    chip.cellWear().restart();
    chip.erase(0);
    assertThat(chip.cellWear().summary()).isEqualTo(new Wear(0, 0));
  }

  @Test
  void blockTakesItsEnduranceAndThenIsBadButReadable() {
    Chip chip = Chips.onHeap(Profile.ideal(SMALL).withRules(Rules.IDEAL.withEndurance(3)));
    IntStream.range(0, 3).forEach(cycle -> chip.erase(2));
    chip.program(2, 0, new byte[] {7});

    assertThatThrownBy(() -> chip.erase(2))
        .isInstanceOf(BadBlockException.class)
        .hasMessageContaining("block 2 is worn out after 3 erases");

    assertThat(chip.read(2, 0)).startsWith(7);
    assertThat(chip.blockWear(2)).isEqualTo(3);
    assertThatThrownBy(() -> chip.program(2, 1, NO_CHANGE)).isInstanceOf(BadBlockException.class);
  }

  @Test
  void busyTimeIsTheSumOfTheDatasheetsTimes() {
    Counts counts = new Counts(1000, 100, 10, 0);
    assertThat(Profile.named("slc").timings().busySeconds(counts)).hasValue(0.025 + 0.020 + 0.007);
    assertThat(Profile.named("ideal").timings().busySeconds(counts)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"slc", "slc-rewrite", "mlc"})
  void singleCellsAreRefusedWhereProgramsAreLimited(String name) {
    assertThatThrownBy(() -> chip(name).cellsOf(0)).hasMessageContainingAll("chip " + name, "NOP");
  }

  private static Chip chip(String name) {
    return Chips.onHeap(Profile.named(name).withGeometry(SMALL));
  }

  private static int[] levelsOf(byte[] page, int bits) {
    int[] levels = new int[(8 * page.length + bits - 1) / bits];
    for (int bit = 0; bit < 8 * page.length; bit++) {
      levels[bit / bits] += (~page[bit / 8] >> (bit % 8) & 1) << (bit % bits);
    }
    return levels;
  }
}
