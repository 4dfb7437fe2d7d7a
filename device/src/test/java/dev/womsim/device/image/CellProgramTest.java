package dev.womsim.device.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.fault.Tear;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.ChipOperation;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.PowerCutException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellProgramTest {
  private static final Geometry GEOMETRY = new Geometry(1, 2, 8, 0);

  @Test
  void cellsOfOnePageAreOneProgramAlsoThroughAView() {
    List<ChipOperation> heard = new ArrayList<>();
    Chip chip = Chips.watched(Chips.onHeap(GEOMETRY), heard::add);

    chip.cellsOf(0).program(new long[] {72, 73, 95});

    assertThat(chip.counts()).isEqualTo(new Counts(0, 1, 0, 3));
    assertThat(heard)
        .containsExactly(
            new ChipOperation(ChipOperation.Kind.PROGRAM_CELL, 0, 1, 1, 3, Optional.empty()));
    assertThat(chip.read(0, 1)).startsWith(0xFF, 0xFC, 0xFF, 0x7F);
    assertThatThrownBy(() -> chip.cellsOf(0).program(new long[] {63, 64}))
        .hasMessageContaining("one page");
  }

  @ParameterizedTest
  @CsvSource({"NOTHING, 0, 0", "NEARLY_ALL, 61, 63", "ALL, 64, 64"})
  void powerCutTearsIt(Tear tear, long least, long most) {
    Chip chip = Chips.onHeap(GEOMETRY);
    chip.injector().cutPowerAt(1, tear);

    assertThatThrownBy(() -> chip.cellsOf(0).program(LongStream.range(0, 64).toArray()))
        .isInstanceOf(PowerCutException.class);
    assertThat(chip.counts().cellsProgrammed()).isBetween(least, most);
    assertThat(chip.counts().programs()).isEqualTo(Long.signum(most));
  }
}
