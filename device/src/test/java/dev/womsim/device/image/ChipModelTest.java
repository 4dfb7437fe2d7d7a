package dev.womsim.device.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.ProgramRefusedException;
import dev.womsim.device.wear.Wear;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Random operations on the real chip and on {@link NaiveChip} must agree in everything. */
class ChipModelTest {
  @Property(tries = 150, seed = "1")
  void heapChipFollowsTheModel(@ForAll long seed) {
    Random random = new Random(seed);
    Geometry geometry = smallGeometry(random);
    try (Chip chip = Chips.onHeap(geometry)) {
      exercise(chip, new NaiveChip(geometry), random, 600);
    }
  }

  @Property(tries = 4, seed = "2")
  void pagesThatStraddleHeapChunksFollowTheModel(@ForAll long seed) {
    Geometry geometry = new Geometry(2, 3, 24_000, 37);
    try (Chip chip = Chips.onHeap(geometry)) {
      exercise(chip, new NaiveChip(geometry), new Random(seed), 100);
    }
  }

  @Property(tries = 20, seed = "3")
  void mappedChipFollowsTheModelAcrossReopening(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Geometry geometry = smallGeometry(random);
    NaiveChip model = new NaiveChip(geometry);
    Path folder = Files.createTempDirectory("womsim-test");
    Path image = folder.resolve("chip.img");
    try {
      Chips.create(image, geometry).close();
      for (int opening = 0; opening < 3; opening++) {
        try (Chip chip = Chips.open(image)) {
          exercise(chip, model, random, 300);
        }
      }
    } finally {
      Files.deleteIfExists(image);
      Files.delete(folder);
    }
  }

  private static Geometry smallGeometry(Random random) {
    return new Geometry(
        1 + random.nextInt(3),
        1 + random.nextInt(3),
        8 + 8 * random.nextInt(3),
        random.nextInt(12));
  }

  private static void exercise(Chip chip, NaiveChip model, Random random, int operations) {
    Geometry geometry = chip.geometry();
    for (int i = 0; i < operations; i++) {
      int block = random.nextInt(geometry.blocks());
      int page = random.nextInt(geometry.pagesPerBlock());
      int column = random.nextBoolean() ? 0 : random.nextInt(geometry.rawPageSize());
      int length = random.nextInt(geometry.rawPageSize() - column + 1);
      int kind = random.nextInt(300);
      if (kind < 30) {
        int cell = random.nextInt(geometry.pageSize() * 8);
        long inBlock = (long) page * geometry.pageSize() * 8 + cell;
        assertThat(chip.cellsOf(block).isProgrammed(inBlock))
            .isEqualTo(model.programmed[block][page][cell]);
        byte[] bytes = model.peek(block, page, cell / 8, 1);
        bytes[0] &= (byte) ~(1 << (cell % 8));
        model.program(block, page, cell / 8, bytes);
        chip.cellsOf(block).program(inBlock);
      } else if (kind < 180) {
        byte[] bytes = model.peek(block, page, column, length);
        mutate(bytes, random);
        program(chip, model, block, page, column, bytes);
      } else if (kind < 240) {
        byte[] bytes = new byte[length + 3];
        chip.read(block, page, column, bytes, 3, length);
        model.reads++;
        assertThat(Arrays.copyOfRange(bytes, 3, bytes.length))
            .isEqualTo(model.peek(block, page, column, length));
      } else if (kind < 298) {
        chip.erase(block);
        model.erase(block);
      } else {
        assertSameState(chip, model);
        chip.cellWear().restart();
        model.forgetWear();
      }
      assertThat(chip.counts()).isEqualTo(model.counts());
    }
    assertSameState(chip, model);
  }

  /** Mostly programs more cells; sometimes also flips one cell, which may be illegal. */
  private static void mutate(byte[] bytes, Random random) {
    for (int i = 0; i < bytes.length; i++) {
      int either = random.nextInt();
      bytes[i] &= (byte) (either | either >> 8);
    }
    if (bytes.length > 0 && random.nextInt(3) == 0) {
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
    }
  }

  private static void program(
      Chip chip, NaiveChip model, int block, int page, int column, byte[] bytes) {
    int inTheWay = model.program(block, page, column, bytes);
    if (inTheWay < 0) {
      chip.program(block, page, column, bytes, 0, bytes.length);
      return;
    }
    assertThatThrownBy(() -> chip.program(block, page, column, bytes, 0, bytes.length))
        .isInstanceOfSatisfying(
            ProgramRefusedException.class,
            e ->
                assertThat(List.of(e.block(), e.page(), e.bit()))
                    .containsExactly(block, page, inTheWay));
  }

  private static void assertSameState(Chip chip, NaiveChip model) {
    Geometry geometry = chip.geometry();
    for (int block = 0; block < geometry.blocks(); block++) {
      assertThat(chip.blockWear(block)).isEqualTo(model.erases[block]);
      for (int page = 0; page < geometry.pagesPerBlock(); page++) {
        assertThat(chip.read(block, page))
            .isEqualTo(model.peek(block, page, 0, geometry.rawPageSize()));
        model.reads++;
        assertThat(chip.cellWear().ofPage(block, page)).isEqualTo(model.wear[block][page]);
      }
    }
    LongSummaryStatistics wear = model.wearOfAllCells();
    assertThat(chip.cellWear().summary()).isEqualTo(new Wear(wear.getAverage(), wear.getMax()));
  }
}
