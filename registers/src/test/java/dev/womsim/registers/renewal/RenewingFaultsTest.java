package dev.womsim.registers.renewal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.crash.PowerCuts;
import dev.womsim.device.crash.Scenario;
import dev.womsim.device.fault.Tear;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.PowerCutException;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import dev.womsim.registers.Design;
import dev.womsim.registers.Dimensions;
import dev.womsim.registers.Registers;
import dev.womsim.registers.object.Handle;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Flipped cells, worn blocks, power cuts, and openings that overlap. */
class RenewingFaultsTest {
  private static final int HEADER_CELLS = 145;
  private static final Profile SMALL = Profile.ideal(new Geometry(3, 1, 24, 0));
  private static final Design COUNTER = Registers.named("counter");
  private static final Dimensions ALONE = Dimensions.of(1, 1, 0);

  @TempDir Path folder;

  private static Renewing.Access open(Chip chip) {
    return COUNTER.open(chip, 0, chip.geometry().blocks(), ALONE).handle(0);
  }

  private static long peek(Chip chip) {
    return COUNTER.openReadOnly(chip, 0, chip.geometry().blocks(), ALONE).handle(0).read();
  }

  private static Chip countedTo(int count, Chip chip) {
    Handle counter = open(chip);
    IntStream.range(0, count).forEach(write -> counter.write(1));
    return chip;
  }

  /** A block takes 47 increments, so these are in generations 0, 1 and 4. */
  @ParameterizedTest
  @CsvSource({"0, 0", "5, 0", "60, 1", "200, 1"})
  void anyFlippedCellOfTheHeaderIsCorrected(int count, int live) {
    for (int bit = 0; bit < HEADER_CELLS; bit++) {
      Chip chip = countedTo(count, Chips.onHeap(SMALL));
      chip.injector().flip(live, 0, bit);
      assertThat(peek(chip)).as("bit %d", bit).isEqualTo(count);

      open(chip).write(1);
      assertThat(peek(chip)).as("bit %d", bit).isEqualTo(count + 1);
    }
  }

  @Test
  void correctedHeaderIsReplacedBeforeASecondCellFlips() {
    Chip chip = countedTo(60, Chips.onHeap(SMALL));
    chip.injector().flip(1, 0, 50);
    open(chip);
    chip.injector().flip(1, 0, 60);

    assertThat(open(chip).read()).isEqualTo(60);
  }

  @Test
  void twoFlippedCellsAreReportedEvenIfAWornBlockStillHasAnOlderHeader() {
    for (int bit = 8; bit < 141; bit++) {
      Chip chip = Chips.onHeap(SMALL.withRules(Rules.IDEAL.withEndurance(1)));
      chip.erase(0);
      countedTo(60, chip);
      assertThat(chip.isBad(0)).isTrue();
      chip.injector().flip(1, 0, bit);
      chip.injector().flip(1, 0, 141);

      assertThatThrownBy(() -> open(chip))
          .isInstanceOf(FlashException.class)
          .hasMessageContaining("damaged header");
      chip.injector().flip(1, 0, bit);
      assertThat(peek(chip)).isEqualTo(60);
    }
  }

  /** Format 1 has no checksum, so only the state of generation 0 is known to be wrong. */
  @ParameterizedTest
  @CsvSource({"5, 0", "60, 1"})
  void flippedCellOfAFirstReleasesHeaderNeverCostsTheBlock(int count, int live) {
    for (int bit = 0; bit < HEADER_CELLS; bit++) {
      Chip chip = countedTo(count, RenewingTest.inFormatOne(Chips.onHeap(SMALL)));
      boolean inState = bit >= 80 && bit < 144;
      chip.injector().flip(live, 0, bit);
      if (inState ? live == 0 : bit == 79 && live == 1) {
        assertThatThrownBy(() -> open(chip)).hasMessageContaining("damaged header");
      } else if (!inState) {
        assertThat(open(chip).read()).as("bit %d", bit).isEqualTo(count);
        continue;
      }
      chip.injector().flip(live, 0, bit);
      assertThat(open(chip).read()).as("bit %d", bit).isEqualTo(count);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void wornBlocksAreSkippedUntilTheLastIsReadOnly(boolean formatOne) {
    Chip heap = Chips.onHeap(SMALL.withRules(Rules.IDEAL.withEndurance(2)));
    Chip chip = formatOne ? RenewingTest.inFormatOne(heap) : heap;
    chip.erase(1);
    chip.erase(1);
    AtomicLong count = new AtomicLong();

    assertThatThrownBy(
            () -> {
              for (; count.get() < 1000; count.incrementAndGet()) {
                open(chip).write(1);
              }
            })
        .isInstanceOf(FlashException.class)
        .hasMessageContaining("read-only");

    // Blocks 0 and 2 are filled three times, and block 1 once.
    assertThat(count).hasValue(7 * 47);
    assertThat(open(chip).read()).isEqualTo(7 * 47);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void blockThatIsMarkedBadIsLeftEvenIfItIsLive(int block) {
    Chip chip = countedTo(60, Chips.onHeap(SMALL));
    Handle counter = open(chip);
    chip.markBad(block);
    IntStream.range(0, 200).forEach(write -> counter.write(1));

    assertThat(peek(chip)).isEqualTo(260);
  }

  @Test
  void readOnlyOpeningChangesNothingAndRefusesWrites() {
    Chip chip = Chips.onHeap(SMALL);
    assertThat(peek(chip)).isZero();
    assertThat(chip.counts().programs()).isZero();
    countedTo(5, chip).program(2, 0, new byte[] {0});
    Counts before = chip.counts();

    Handle counter = COUNTER.openReadOnly(chip, 0, 3, ALONE).handle(0);

    assertThat(counter.read()).isEqualTo(5);
    assertThatThrownBy(() -> counter.write(1)).hasMessageContaining("reading only");
    assertThat(chip.counts()).isEqualTo(before);
  }

  @Test
  void openingsOfOneObjectLoseNoWriteOfEachOther() {
    Chip chip = Chips.onHeap(SMALL);
    List<Handle> openings =
        List.of(open(chip), open(Chips.watched(chip, operation -> {})), open(chip));

    openings.stream()
        .map(
            counter ->
                CompletableFuture.runAsync(
                    () -> IntStream.range(0, 300).forEach(write -> counter.write(1)),
                    task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);
    for (int write = 0; write < 100; write++) {
      openings.get(write % 2).write(1);
    }

    assertThat(openings).extracting(Handle::read).containsOnly(1000L);
  }

  @ParameterizedTest
  @EnumSource(Tear.class)
  void handleGoesOnRightlyOnceThePowerIsBack(Tear tear) {
    Chip chip = Chips.onHeap(SMALL);
    Handle counter = open(chip);
    for (int round = 0; round < 200; round++) {
      long before = counter.read();
      chip.injector().cutPowerAt(1 + round % 3, tear);
      try {
        counter.write(1);
      } catch (PowerCutException e) {
        assertThat(chip.injector().hasPower()).isFalse();
      }
      chip.injector().restorePower();
      long after = counter.read();
      counter.write(1);

      assertThat(after).isIn(before, before + 1);
      assertThat(peek(chip)).isEqualTo(after + 1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"counter", "max-unbounded", "timestamp-mw"})
  void noCellIsProgrammedTwice(String name) {
    Chip chip = Chips.onHeap(new Geometry(2, 8, 256, 0));
    Design design = Registers.named(name);
    Renewing object = design.open(chip, 0, 2, Dimensions.of(10, 4, 0));
    Counts before = chip.counts();
    for (int write = 1; write < 200; write++) {
      object.handle(write % 4).write(design.type().isIncrement() ? 1 : write);
    }

    assertThat(chip.counts().since(before).programs())
        .isGreaterThanOrEqualTo(199)
        .isEqualTo(chip.counts().since(before).cellsProgrammed());
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"2, 2", "1, 1", "1, 2"})
  void powerCutsAcrossRenewalsAndAWornBlockLoseNoIncrement(int formatBefore, int formatAfter) {
    PowerCuts.test(
        SMALL.withRules(Rules.IDEAL.withEndurance(2)),
        () ->
            new Scenario() {
              private long finished;
              private long begun;

              private Chip in(int format, Chip chip) {
                return format == 1 ? RenewingTest.inFormatOne(chip) : chip;
              }

              @Override
              public void prepare(Chip chip) {
                chip.erase(0);
                chip.erase(0);
              }

              @Override
              public void run(Chip chip) {
                Renewing.Access counter = open(in(formatBefore, chip));
                // A header of format 1 takes a program for each cell, so one renewal has cuts
                // enough.
                while (finished < formatBefore) {
                  begun++;
                  counter.write(1);
                  finished++;
                  counter.renew();
                }
              }

              @Override
              public void recover(Chip chip) {
                open(in(formatAfter, chip));
              }

              @Override
              public void check(Chip chip) {
                assertThat(peek(chip)).isBetween(finished, begun);
              }
            });
  }

  /** Release 5dd2a7e made the image, with a renewal and 200 further writes of each object. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void registersOfTheFirstReleaseOpenAndGoOn(boolean upgraded) throws IOException {
    Path image = folder.resolve("released.img");
    try (InputStream in =
        new GZIPInputStream(getClass().getResourceAsStream("/format-1-registers.img.gz"))) {
      Files.copy(in, image);
    }
    if (upgraded) {
      Chips.upgrade(image);
    }
    record Kept(String name, int bits, long value, long written, long then) {}
    List<Kept> objects =
        List.of(
            new Kept("tabular", 8, 224, 7, 7),
            new Kept("tabular-mw", 4, 14, 7, 7),
            new Kept("threshold", 3, 0, 2, 1),
            new Kept("counter", 1, 300, 1, 301),
            new Kept("timestamp-mw", 8, 224, 7, 7),
            new Kept("max", 8, 149, 150, 150));

    for (Kept kept : objects) {
      Design design = Registers.named(kept.name);
      Dimensions dimensions = Dimensions.of(kept.bits, Math.min(2, design.maxWriters()), 1);
      Function<Chip, Renewing.Access> open =
          chip -> design.open(chip, 2 * objects.indexOf(kept), 2, dimensions).handle(0);
      try (Chip chip = Chips.openReadOnly(image)) {
        assertThat(open.apply(chip).read()).as(kept.name).isEqualTo(kept.value);
      }
      try (Chip chip = Chips.open(image)) {
        long erases = chip.counts().erases();
        open.apply(chip).write(kept.written);
        assertThat(chip.counts().erases() - erases)
            .as("a move to a header with a checksum")
            .isEqualTo(upgraded ? 1 : 0);
        open.apply(chip).renew();
        assertThat(open.apply(chip).read()).as(kept.name).isEqualTo(kept.then);
      }
    }
  }
}
