package dev.womsim.device.ftl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReservedBlocksTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 32})
  void reopenedDriveLeavesItsReservedBlocksAlone(int spareSize) {
    try (Chip chip = Chips.onHeap(new Geometry(10, 8, 64, spareSize))) {
      Drive.format(chip, Scheme.plain(), 12, Policy.DEFAULT, 2);
      // Zeros, which would pass for the mark of a bad block.
      byte[] foreign = new byte[64 + spareSize];
      chip.program(9, 0, foreign);
      Random random = new Random(1);
      byte[] contents = new byte[12 * 64];
      for (int round = 0; round < 20; round++) {
        random.nextBytes(contents);
        Drive.open(chip, name -> Scheme.plain()).write(0, contents, 0, contents.length);
      }

      Drive drive = Drive.open(chip, name -> Scheme.plain());
      byte[] found = new byte[contents.length];
      drive.read(0, found, 0, found.length);
      assertThat(found).isEqualTo(contents);
      assertThat(drive.reservedBlocks()).isEqualTo(2);
      assertThat(drive.health().badBlocks()).isZero();
      assertThat(chip.blockWear(7)).isPositive();
      assertThat(chip.isBlank(8)).isTrue();
      assertThat(chip.read(9, 0)).isEqualTo(foreign);
    }
  }

  @Test
  void reservedBlocksAreNoSparesButCountWhenBad() {
    try (Chip small = Chips.onHeap(new Geometry(8, 8, 64, 32));
        Chip chip = Chips.onHeap(new Geometry(10, 8, 64, 32))) {
      int spares = Drive.format(small, Scheme.plain(), 12).health().spareBlocks();
      chip.markBad(9);
      Drive.format(chip, Scheme.plain(), 12, Policy.DEFAULT, 2);

      DriveHealth health = Drive.open(chip, name -> Scheme.plain()).health();
      assertThat(health.spareBlocks()).isEqualTo(spares);
      assertThat(health.badBlocks()).isOne();
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Drive.format(chip, Scheme.plain(), 12, Policy.DEFAULT, 10))
          .withMessageContaining("use 0 to 9");
    }
  }
}
