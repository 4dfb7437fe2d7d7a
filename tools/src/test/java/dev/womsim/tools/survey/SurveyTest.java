package dev.womsim.tools.survey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.Geometry;
import dev.womsim.tools.chip.ChipChoice;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SurveyTest {
  @Test
  void aSmallChipIsShownCellForCellAndCountsNothing() throws IOException {
    try (Chip chip = chip(new Geometry(3, 2, 8, 0))) {
      for (int cycle = 0; cycle < 3; cycle++) {
        chip.program(1, 1, new byte[] {(byte) 0b1111_1011});
        chip.erase(1);
      }
      chip.markBad(2);
      Counts before = chip.counts();
      Survey survey = Survey.of(chip, new long[] {0, 3, 0});

      assertThat(chip.counts()).isEqualTo(before);
      assertThat(survey.blocks().rows()).containsExactly(List.of(0.0, 3.0), List.of(Double.NaN));
      assertThat(survey.blockWear().counts()).isEqualTo(Map.of(0L, 2L, 3L, 1L));
      CellMap map = survey.cells().orElseThrow().map();
      assertThat(map.block()).isEqualTo(1);
      assertThat(map.rows().get(0)).isEqualTo(Collections.nCopies(64, 0.0));
      assertThat(map.rows().get(1)).startsWith(0.0, 0.0, 3.0).containsOnlyOnce(3.0);
      Distribution cells = survey.cells().orElseThrow().sample().wear();
      assertThat(cells.total()).isEqualTo(3 * 2 * 64);
      assertThat(cells.counts()).containsEntry(3L, 1L);
    }
  }

  @Test
  void manyBlocksAreBinnedIntoMeansOfTheGoodOnes() {
    BlockMap map = BlockMap.of(LongStream.range(0, 1 << 20).toArray(), block -> block == 0);
    assertThat(map.blocksPerTile()).isEqualTo(256);
    assertThat(map.rows()).hasSize(64).allSatisfy(row -> assertThat(row).hasSize(64));
    assertThat(map.rows().get(0)).startsWith(128.0, 383.5);
  }

  @Test
  void aLargeChipIsBinnedAndSampled() throws IOException {
    try (Chip chip = chip(new Geometry(8, 128, 4096, 0))) {
      chip.program(5, 3, new byte[16]);
      Survey.Cells cells = Survey.of(chip, new long[8]).cells().orElseThrow();
      assertThat(cells.map().block()).isEqualTo(5);
      // 128 programmed cells, in a tile of 256 cells in each of 2 pages.
      assertThat(cells.map().rows()).hasSize(64);
      assertThat(cells.map().rows().get(1)).hasSize(128).startsWith(0.25, 0.0);
      assertThat(cells.sample().pagesRead()).isEqualTo(512);
      assertThat(cells.sample().wear().total()).isEqualTo(1 << 24);
    }
  }

  private static Chip chip(Geometry geometry) throws IOException {
    return Chips.onHeap(ChipChoice.named("ideal").profile().withGeometry(geometry));
  }
}
