package dev.womsim.registers.tabular;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.registers.Dimensions;
import dev.womsim.registers.Registers;
import dev.womsim.registers.object.Handle;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowLengthTest {
  /** The body of a block of 4 KiB. */
  private static final int CELLS = 32_768 - 145;

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 16, 24, 48})
  void isWithinATenthOfTheBestThatACountingModelFinds(int bits) {
    double best =
        IntStream.iterate(1, length -> length < CELLS / 2, length -> length + 1 + length / 25)
            .mapToDouble(length -> writes(bits, length))
            .max()
            .orElseThrow();

    assertThat(writes(bits, new RowLength(CELLS, bits, (1L << bits) - 1.0).best()))
        .isGreaterThan(0.9 * best);
  }

  @Test
  void tenBitsTakeSomeFifteenThousandWritesABlock() {
    Chip chip = Chips.onHeap(new Geometry(2, 16, 256, 0));
    Handle writer = Registers.named("tabular").open(chip, 0, 2, Dimensions.of(10, 1, 0)).handle(0);
    new SplittableRandom(1).longs(45_000, 0, 1024).forEach(writer::write);

    assertThat(chip.counts().erases()).isBetween(2L, 3L);
  }

  /** Counts the random increments that fit, as the mean of a few blocks. */
  private static double writes(int bits, int length) {
    SplittableRandom random = new SplittableRandom(1);
    int blocks = 3;
    long writes = 0;
    for (int block = 0; block < blocks; block++) {
      // From 16 bits on, two increments hardly ever meet.
      int[] uses = new int[(1 << Math.min(bits, 16)) - 1];
      for (int rows = CELLS / (bits + length); rows >= 0; writes++) {
        rows -= uses[random.nextInt(uses.length)]++ % length == 0 ? 1 : 0;
      }
    }
    return (double) writes / blocks - 1;
  }
}
