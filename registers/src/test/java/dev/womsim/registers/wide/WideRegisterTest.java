package dev.womsim.registers.wide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.crash.PowerCuts;
import dev.womsim.device.crash.Scenario;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.registers.Dimensions;
import dev.womsim.registers.Registers;
import dev.womsim.registers.memory.Memory;
import dev.womsim.registers.memory.OutOfCellsException;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.renewal.Renewing;
import java.math.BigInteger;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WideRegisterTest {
  private static final Profile NOR = Profile.named("nor").withGeometry(new Geometry(2, 16, 256, 0));

  private static Renewing open(Chip chip, int bits) {
    return Registers.named("wide").open(chip, 0, 2, Dimensions.of(bits, 1, 1));
  }

  /** The least figures are those of the sequential model in which the selector carries no data. */
  @ParameterizedTest
  @CsvSource({"16, true, 10000", "32, true, 6000", "64, true, 3166", "32, false, 6000"})
  void blockOfNorTakesOverFiveTimesTheWritesOfALog(int bits, boolean random, int least) {
    Chip chip = Chips.onHeap(NOR);
    Handle writer = open(chip, bits).handle(0);
    SplittableRandom values = new SplittableRandom(1);
    long writes = 0;
    while (chip.counts().erases() < 3) {
      writes++;
      writer.write(random ? values.nextLong() >>> (Long.SIZE - bits) : writes);
    }

    assertThat(writes / 3).isGreaterThan(least).isGreaterThan(5 * 32_768 / (bits + 1));
  }

  @Test
  void everyWidthKeepsItsValuesUpToTheLastCellAndThroughRejoining() {
    SplittableRandom random = new SplittableRandom(1);
    for (int bits = 1; bits <= Long.SIZE; bits++) {
      long cells = WideRegister.leastCells(bits) + (bits % 4 == 0 ? 0 : random.nextInt(1500));
      Memory memory = Memory.onHeap(cells);
      WideRegister register = new WideRegister(bits, cells);
      Handle reader = register.join(1, memory);
      long value = 0;
      try {
        for (Handle writer = register.join(0, memory); ; ) {
          long next =
              value
                  ^ Math.max(1, random.nextLong(Long.MAX_VALUE) >>> (63 - Math.min(63, bits)))
                  ^ (bits == 64 ? Long.MIN_VALUE : 0);
          writer.write(next);
          value = next;
          assertThat(reader.read()).isEqualTo(value);
          writer = random.nextInt(20) == 0 ? register.join(0, memory) : writer;
        }
      } catch (OutOfCellsException e) {
        assertThat(register.join(1, memory).read()).isEqualTo(value);
        assertThat(register.cellsTaken(memory)).as("%d bits take a write", bits).isPositive();
      }
    }
  }

  @Test
  void sixtyFourBitsAreUnsigned() {
    Renewing register = open(Chips.onHeap(NOR), 64);
    register.handle(0).write(-1);
    register.handle(0).renew();
    assertThat(register.handle(1).readWide()).isEqualTo(new BigInteger("f".repeat(16), 16));

    register.handle(0).writeWide(BigInteger.ONE.shiftLeft(63));
    assertThat(register.handle(1).read()).isEqualTo(Long.MIN_VALUE);
    assertThatThrownBy(() -> register.handle(0).writeWide(BigInteger.ONE.shiftLeft(64)))
        .hasMessageContaining("64 bits");
  }

  /** Decodes by docs/register-format.md, with the layout that it gives as an example. */
  @Test
  void cellsAreAsTheFormatSays() {
    Chip chip = Chips.onHeap(NOR);
    Handle writer = open(chip, 32).handle(0);
    LongStream.rangeClosed(1, 5001).forEach(write -> writer.write(write * 777_777));
    Memory body = Memory.onFlash(chip, 0).from(145);
    int selector = 7915;
    int field = 4118;

    long writes = LongStream.range(0, selector).filter(body::read).count();
    long stored =
        LongStream.range(0, selector)
            .filter(body::read)
            .reduce(0, (xor, cell) -> xor ^ (cell % 32));
    for (int index = 0; index < 3; index++) {
      for (int place = 0; place < field; place++) {
        if (body.read(selector + writes % 2 * 3 * field + 3L * place + index)) {
          stored ^= (place % 511 + 1L) << (5 + 9 * index);
        }
      }
    }
    // The generator's t-th number from seed 0 is SplitMix64's.
    long mask = new SplittableRandom(0).longs(writes).reduce(0, (before, last) -> last) >>> 32;

    assertThat(writes).isEqualTo(5001);
    assertThat(stored ^ mask).isEqualTo(5001L * 777_777);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(ints = {16, 64})
  void powerCutAtAnyProgramLeavesTheOldValueOrTheNew(int bits) {
    Profile small = NOR.withGeometry(new Geometry(2, 2, bits == 16 ? 16 : 32, 0));
    assertThat(PowerCuts.test(small, () -> new Writing(bits)).recoveryCuts()).isPositive();
  }

  private static final class Writing implements Scenario {
    private final int bits;
    private final SplittableRandom random = new SplittableRandom(1);
    private long finished;
    private long begun;

    Writing(int bits) {
      this.bits = bits;
    }

    @Override
    public void run(Chip chip) {
      Handle writer = open(chip, bits).handle(0);
      while (chip.counts().erases() < 2) {
        begun = random.nextLong() >>> (Long.SIZE - bits);
        writer.write(begun);
        finished = begun;
      }
    }

    @Override
    public void recover(Chip chip) {
      open(chip, bits);
    }

    @Override
    public void check(Chip chip) {
      Renewing register = open(chip, bits);
      assertThat(register.handle(1).read()).isIn(finished, begun);
      for (long value = 1; value < 4; value++) {
        register.handle(0).write(value);
        assertThat(register.handle(1).read()).isEqualTo(value);
      }
    }
  }
}
