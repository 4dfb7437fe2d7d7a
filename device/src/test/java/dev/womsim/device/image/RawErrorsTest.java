package dev.womsim.device.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.womsim.device.ecc.Ecc;
import dev.womsim.device.ecc.RawPages;
import dev.womsim.device.fault.Age;
import dev.womsim.device.fault.Ageing;
import dev.womsim.device.fault.ErrorModel;
import dev.womsim.device.fault.Faults;
import dev.womsim.device.nand.BadBlockException;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.ProgramRefusedException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RawErrorsTest {
  private static final Geometry SHAPE = new Geometry(2, 64, 4096, 128);
  private static final int BITS = 8 * SHAPE.rawPageSize();
  private static final byte[] ZEROS = new byte[SHAPE.rawPageSize()];

  /** The rate is a thousandth of the cycles. */
  private static final ErrorModel LINEAR = new ErrorModel(0, 1e-3, 0, 0, 1, 1, 1, 1, 1);

  @ParameterizedTest
  @CsvSource({
    "mlc-3x, 3000, 0, 0, 3.908e-7", "mlc-3x, 3000, 30, 0, 2.958e-6",
        "mlc-3x, 10000, 0, 0, 4.634e-6", "mlc-3x, 10000, 365, 0, 1.701e-4",
        "mlc-3x, 10000, 0, 10000, 5.477e-5",
    "mlc-2y, 3000, 0, 0, 1.125e-4", "mlc-2y, 3000, 30, 0, 1.335e-4",
        "mlc-2y, 10000, 0, 0, 3.117e-4", "mlc-2y, 10000, 0, 10000, 8.324e-4",
        "mlc-2y, 10000, 365, 0, 0.5"
  })
  void measuredRatesAreThoseOfThePublishedTable(
      String model, long cycles, double days, int reads, double rate) {
    Profile profile =
        profile(
            Ageing.builder().errors(ErrorModel.named(model)).cycles(cycles).retentionDays(days));
    int rounds = (int) Math.ceil(Math.min(200, 400 / (rate * 64 * BITS)));
    long wrong = 0;
    for (int round = 0; round < rounds; round++) {
      wrong += wrongBits(Chips.onHeap(profile.withFaults(Faults.NONE.withSeed(round))), reads);
    }

    assertThat(ErrorModel.named(model).rate((double) cycles, days, reads))
        .isCloseTo(rate, withinPercentage(0.05));
    assertBinomial(wrong, 64.0 * BITS * rounds, rate);
  }

  @Test
  void codewordsFailAsTheBinomialTailSays() {
    Chip chip =
        Chips.onHeap(
            Profile.ideal(new Geometry(40, 64, 4096, 128))
                .withAgeing(Ageing.builder().errors(ErrorModel.fixed(1e-3)).build()));
    RawPages ecc = new RawPages(Ecc.named("bch:8/512"), 4096, 128);
    byte[] page = new byte[4096 + 128];
    new SplittableRandom(1).nextBytes(page);
    ecc.protect(page);
    for (int i = 0; i < 40 * 64; i++) {
      chip.program(i / 64, i % 64, page);
      byte[] found = chip.read(i / 64, i % 64);
      assertThat(ecc.correct(found)).isEqualTo(Arrays.equals(found, 0, 4096, page, 0, 4096));
    }

    assertThat(Ecc.named("bch:8/512").failureChance(1e-3)).isCloseTo(0.0279, within(0.00005));
    assertBinomial(ecc.corrections().failedCodewords(), 40 * 64 * 8, 0.0279);
  }

  @Test
  void errorsRepeatInAnImageAndOnlyGrow(@TempDir Path folder) throws IOException {
    Profile profile =
        profile(
            Ageing.builder()
                .errors(ErrorModel.named("mlc-2y"))
                .cycles(9000)
                .wearByContent(0.5)
                .reprogramWear(1));
    Path image = folder.resolve("image");
    Chip heap = Chips.onHeap(profile);
    Chips.create(image, profile).close();
    BitSet before = new BitSet();
    for (int step = 0; step < 12; step++) {
      try (Chip file = Chips.open(image)) {
        assertThat(file.profile()).isEqualTo(profile);
        for (Chip chip : List.of(heap, file)) {
          if (step < 6) {
            chip.erase(0);
            chip.program(0, 0, new byte[] {(byte) 0xF0});
            chip.program(0, 0, ZEROS);
          }
          chip.age().orElseThrow().add(10, 100);
          IntStream.range(0, 50).forEach(read -> chip.read(0, 0));
        }
        byte[] found = file.read(0, 0);
        assertThat(found).isEqualTo(heap.read(0, 0));
        BitSet wrong = BitSet.valueOf(found);
        assertThat(step < 6 || before.stream().allMatch(wrong::get)).isTrue();
        before = wrong;
      }
    }
    assertThat(before.cardinality()).isGreaterThan(100);
  }

  @Test
  void onlyWhatWasThereAgesAndAnEraseMakesItYoung() {
    Chip chip =
        Chips.onHeap(
            profile(
                Ageing.builder().errors(new ErrorModel(0, 0, 1e-4, 0, 1, 1, 1, 1, 1)).cycles(1)));
    chip.program(0, 0, ZEROS);
    chip.age().orElseThrow().add(100, 0);
    chip.program(0, 1, ZEROS);

    assertBinomial(ones(chip.read(0, 0), 0, BITS), BITS, 0.01);
    assertThat(chip.read(0, 1)).isEqualTo(ZEROS);
    assertThat(chip.read(0, 2)).containsOnly(-1);
    chip.erase(0);
    chip.program(0, 0, ZEROS);
    assertThat(chip.read(0, 0)).isEqualTo(ZEROS);
  }

  /**
   * After 20 cycles that program only the first half of a page, its cells count as (1 − s) × 20 + s
   * × 40, and the others as (1 − s) × 20.
   */
  @ParameterizedTest
  @CsvSource({"0, 0, 20, 20", "0.5, 0, 30, 10", "1, 0, 40, 0", "0, 2, 40, 40", "1, 1, 60, 0"})
  void cellsAgeByTheirOwnCountersAndByBeingProgrammedAgain(
      double byContent, double harm, int front, int back) {
    Chip chip =
        Chips.onHeap(
            profile(Ageing.builder().errors(LINEAR).wearByContent(byContent).reprogramWear(harm)));
    byte[] half = new byte[ZEROS.length / 2];
    for (int cycle = 0; cycle < 20; cycle++) {
      if (cycle % 2 == 0) {
        byte[] first = half.clone();
        Arrays.fill(first, (byte) 0x0F);
        chip.program(0, 0, first);
      }
      chip.program(0, 0, half);
      chip.erase(0);
    }
    chip.program(0, 0, ZEROS);

    byte[] found = chip.read(0, 0);

    assertBinomial(ones(found, 0, BITS / 2), BITS / 2.0, front * 1e-3);
    assertBinomial(ones(found, BITS / 2, BITS), BITS / 2.0, back * 1e-3);
    assertThat(chip.age().orElseThrow().reprogrammedCycles()).isEqualTo(10);
  }

  @Test
  void pageMayBeProgrammedAsItReadsButNoFurtherBack() {
    Chip chip = Chips.onHeap(profile(Ageing.builder().errors(ErrorModel.fixed(0.01))));
    byte[] page = new byte[ZEROS.length];
    new SplittableRandom(1).nextBytes(page);
    chip.program(0, 0, page);
    long cells = chip.counts().cellsProgrammed();
    byte[] found = chip.read(0, 0);

    chip.program(0, 0, found);
    chip.program(0, 0, page);

    assertThat(found).isNotEqualTo(page).isEqualTo(chip.read(0, 0));
    assertThat(chip.counts().cellsProgrammed()).isEqualTo(cells);
    Arrays.fill(page, (byte) -1);
    assertThatThrownBy(() -> chip.program(0, 0, page)).isInstanceOf(ProgramRefusedException.class);
  }

  /** That code tolerates 5.5e-5, which is passed after 6 cycles. */
  @Test
  void blockWearsOutByItsErrors() {
    Chip chip =
        Chips.onHeap(
            profile(
                    Ageing.builder()
                        .errors(new ErrorModel(0, 1e-5, 0, 0, 1, 1, 1, 1, 1))
                        .cycles(2)
                        .wearsOut(true))
                .withEcc(Ecc.named("bch:8/512")));
    IntStream.range(0, 4).forEach(cycle -> chip.erase(0));

    assertThatThrownBy(() -> chip.erase(0)).isInstanceOf(BadBlockException.class);
  }

  private static Profile profile(Ageing.Builder ageing) {
    return Profile.ideal(SHAPE).withAgeing(ageing.build());
  }

  private static long wrongBits(Chip chip, int reads) {
    IntStream.range(0, 64).forEach(page -> chip.program(0, page, ZEROS));
    Age age = chip.age().orElseThrow();
    IntStream.range(0, reads).forEach(read -> chip.read(0, 0, 0, new byte[1], 0, 1));
    long[] wrong = new long[1];
    age.undisturbed(
        () ->
            wrong[0] =
                IntStream.range(0, 64).mapToLong(page -> ones(chip.read(0, page), 0, BITS)).sum());
    return wrong[0];
  }

  private static int ones(byte[] page, int from, int to) {
    return BitSet.valueOf(page).get(from, to).cardinality();
  }

  /**
   * The 99.99% interval, since these tests have some thirty. A rate of 0.5 is met within a
   * thousandth.
   */
  private static void assertBinomial(long count, double trials, double rate) {
    assertThat((double) count)
        .isCloseTo(
            trials * rate,
            within(trials * rate * 0.001 + 3.9 * Math.sqrt(trials * rate * (1 - rate))));
  }
}
