package dev.womsim.device.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.nand.BlockCells;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.ProgramRefusedException;
import dev.womsim.device.wear.CellWear;
import dev.womsim.device.wear.Wear;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChipTest {
  private static final Geometry SMALL = new Geometry(4, 2, 16, 4);

  @TempDir Path folder;

  @Test
  void refusedProgramNamesTheCellAndChangesNothing() {
    try (Chip chip = Chips.onHeap(SMALL)) {
      chip.program(3, 1, new byte[] {-1, (byte) 0b1101_1111});
      byte[] before = chip.read(3, 1);
      Counts counts = chip.counts();

      assertThatThrownBy(() -> chip.program(3, 1, new byte[] {0, -1, 0}))
          .isInstanceOf(ProgramRefusedException.class)
          .hasMessageContaining("block 3, page 1, bit 13");

      assertThat(chip.counts()).isEqualTo(counts);
      assertThat(chip.read(3, 1)).isEqualTo(before);
    }
  }

  @Test
  void wearCarriesThroughManyPlanes() {
    try (Chip chip = Chips.onHeap(SMALL)) {
      for (int cycle = 0; cycle < 1000; cycle++) {
        chip.program(1, 0, new byte[] {(byte) (cycle % 4 == 0 ? ~0b11 : ~0b01)});
        chip.erase(1);
      }
      assertThat(chip.cellWear().ofPage(1, 0)).startsWith(1000, 250, 0);
      assertThat(chip.cellWear().summary()).isEqualTo(new Wear(1250.0 / (8 * 20 * 8), 1000));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void threadsThatShareWordsLoseNoCellAndNoCount(boolean mapped) throws Exception {
    Geometry geometry = new Geometry(2, 16, 4096, 5);
    try (Chip chip = mapped ? Chips.temporary(geometry) : Chips.onHeap(geometry)) {
      BlockCells cells = chip.cellsOf(1);
      // Each programs every other cell, and both program every fourth.
      List<Thread> threads =
          IntStream.range(0, 2)
              .mapToObj(
                  parity ->
                      new Thread(
                          () ->
                              LongStream.range(0, cells.count())
                                  .filter(cell -> cell % 2 == parity || cell % 4 == 0)
                                  .forEach(cells::program)))
              .toList();
      threads.forEach(Thread::start);
      for (Thread thread : threads) {
        thread.join();
      }

      assertThat(chip.counts()).isEqualTo(new Counts(0, cells.count() * 5 / 4, 0, cells.count()));
      assertThat(LongStream.range(0, cells.count()).allMatch(cells::isProgrammed)).isTrue();
      assertThat(chip.read(1, 15)).startsWith(0).endsWith(0, -1, -1, -1, -1, -1);
      assertThatThrownBy(() -> cells.program(cells.count()))
          .isInstanceOf(IndexOutOfBoundsException.class);
    }
  }

  @Test
  void stoppedCellWearGivesNoReading() {
    try (Chip chip = Chips.onHeap(SMALL)) {
      chip.cellWear().stop();
      assertThatThrownBy(() -> chip.cellWear().summary()).hasMessageContaining("not being counted");
    }
  }

  @Test
  void imagePastFourGibibytesKeepsItsFirstAndLastPageApart() throws IOException {
    Path image = folder.resolve("large.img");
    Geometry geometry = new Geometry(20_000, 64, 4096, 128);
    byte[] last = new byte[geometry.rawPageSize()];
    new Random(1).nextBytes(last);
    last[0] = (byte) ~1;
    try (Chip chip = Chips.create(image, geometry)) {
      chip.program(19_999, 63, last);
      chip.erase(19_999);
      chip.program(19_999, 63, last);
    }
    assertThat(Files.size(image)).isGreaterThan(5L << 30);
    try (Chip chip = Chips.open(image)) {
      assertThat(chip.read(19_999, 63)).isEqualTo(last);
      assertThat(chip.read(0, 0)).containsOnly(-1);
      assertThat(chip.cellWear().ofPage(19_999, 63)).startsWith(2, 0);
    }
  }

  @Test
  void addressesOutsideTheChipAreRefused() throws IOException {
    try (Chip chip = Chips.create(folder.resolve("chip.img"), SMALL)) {
      byte[] four = new byte[4];
      List<Runnable> calls =
          List.of(
              () -> chip.read(4, 0),
              () -> chip.read(0, -1),
              () -> chip.erase(-1),
              () -> chip.blockWear(4),
              () -> chip.cellWear().ofPage(0, 2),
              () -> chip.program(0, 0, new byte[21]),
              () -> chip.program(0, 0, 17, four, 0, 4),
              () -> chip.read(0, 0, -1, four, 0, 4),
              () -> chip.read(0, 0, 0, four, 1, 4));
      for (Runnable call : calls) {
        assertThatThrownBy(call::run).isInstanceOf(IndexOutOfBoundsException.class);
      }
    }
  }

  @Test
  void closedImageThrowsInsteadOfTouchingUnmappedMemory() throws IOException {
    Chip chip = Chips.create(folder.resolve("chip.img"), SMALL);
    CellWear wear = chip.cellWear();
    chip.close();
    chip.close();
    List<Runnable> calls =
        List.of(() -> chip.read(0, 0), () -> chip.erase(0), chip::counts, wear::summary);
    for (Runnable call : calls) {
      assertThatThrownBy(call::run).hasMessage("the chip is closed");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, 64, 4096, 128, number of blocks 0",
    "8, 0, 4096, 128, pages a block 0",
    "8, 64, 4097, 128, multiple of 8",
    "8, 64, 4096, -1, spare size -1",
    "10000000, 640, 4096, 128, fewer blocks"
  })
  void impossibleGeometryIsRefused(int blocks, int pages, int size, int spare, String cause) {
    assertThatThrownBy(() -> new Geometry(blocks, pages, size, spare))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause);
  }
}
