package dev.womsim.device.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.womsim.device.fault.Faults;
import dev.womsim.device.fault.Tear;
import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.image.chip.StoredChip;
import dev.womsim.device.image.store.ImageLayout;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Pairing;
import dev.womsim.device.nand.PowerCutException;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.ProgramRefusedException;
import dev.womsim.device.nand.Restrictions;
import dev.womsim.device.nand.Rules;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Passes, paired pages and program units, on the heap and in an image that is opened for each
 * program.
 */
class RestrictionsTest {
  private static final Geometry SMALL = new Geometry(2, 8, 64, 8);

  @TempDir Path folder;

  @Test
  void blockStartsOverOneTimeFewerThanItHasPasses() throws IOException {
    Profile profile = with(Restrictions.builder().passes(3));
    int[] pages = {0, 5, 5, 2, 7, 1, 0, 1, 6, 5};

    assertThat(
            outcomes(
                profile, Arrays.stream(pages).mapToObj(page -> new int[] {page, 0, 1, 0}).toList()))
        .isEqualTo("++++++-++-");
    try (Chip counting = Chips.counting(profile)) {
      assertThat(
              Arrays.stream(pages)
                  .mapToObj(page -> outcome(counting, new int[] {page, 0, 0, 0}))
                  .collect(Collectors.joining()))
          .isEqualTo("++++++-++-");
      counting.erase(0);
      assertThat(
              outcome(counting, new int[] {4, 0, 0, 0}) + outcome(counting, new int[] {3, 0, 0, 0}))
          .isEqualTo("++");
    }
  }

  /** The pairs are those of Linux's nand_pairing_dist3_get_wunit. */
  @Test
  void pagesPairAsInLinux() {
    assertThat(IntStream.range(0, 10).map(page -> Pairing.DIST3.partnerOf(page, 10)))
        .containsExactly(2, 4, 0, 6, 1, 8, 3, 9, 5, 7);
    assertThatThrownBy(
            () ->
                with(Restrictions.builder().pairing(Pairing.DIST3))
                    .withGeometry(new Geometry(1, 5, 8, 0)))
        .hasMessageContaining("even number");
  }

  @Test
  void lowPageTakesProgramsOnlyUntilItsHighPageHasOne() throws IOException {
    List<int[]> programs =
        Stream.of(1, 1, 2, 1, 0, 4, 1, 4, 3).map(page -> new int[] {page, 0, 1, 0}).toList();

    assertThat(outcomes(with(Restrictions.builder().pairing(Pairing.DIST3)), programs))
        .isEqualTo("++++-+-++");
  }

  @ParameterizedTest
  @EnumSource(Tear.class)
  void tornHighPageDamagesItsLowPageAndNoOther(Tear tear) {
    int damaged = 0;
    for (int seed = 0; seed < 10; seed++) {
      Chip chip =
          Chips.onHeap(
              with(Restrictions.builder().pairing(Pairing.DIST3))
                  .withFaults(Faults.NONE.withSeed(seed)));
      byte[] data = new byte[SMALL.rawPageSize()];
      new SplittableRandom(seed).nextBytes(data);
      chip.program(0, 1, data);
      chip.program(0, 3, data);
      chip.injector().cutPowerAt(1, tear);
      assertThatThrownBy(() -> chip.program(0, 4, new byte[64]))
          .isInstanceOf(PowerCutException.class);
      chip.injector().restorePower();

      assertThat(chip.read(0, 3)).isEqualTo(data);
      damaged += Arrays.equals(chip.read(0, 1), data) ? 0 : 1;
    }
    assertThat(damaged > 0).isEqualTo(tear != Tear.NOTHING && tear != Tear.ALL);
  }

  @Test
  void sharedCellWearsOnceACycleWhicheverOfItsBitsIsProgrammed() throws IOException {
    Profile profile = with(Restrictions.builder().pairing(Pairing.DIST3));
    for (Chip chip :
        List.of(Chips.onHeap(profile), Chips.create(folder.resolve("chip"), profile))) {
      try (chip) {
        for (int cycle = 0; cycle < 3; cycle++) {
          chip.erase(0);
          chip.program(0, 1, new byte[] {(byte) 0b1111_1100});
          chip.program(0, 4, new byte[] {(byte) 0b1111_1001});
        }

        assertThat(chip.cellWear().ofPage(0, 1))
            .hasSize(72 * 8)
            .startsWith(3, 3, 3, 0)
            .isEqualTo(chip.cellWear().ofPage(0, 4));
        assertThat(chip.cellWear().summary().mean()).isCloseTo(9.0 / (8 * 72 * 8), within(1e-12));
      }
    }
  }

  @Test
  void wordOfAnNrf52840TakesTwoWrites() throws IOException {
    List<int[]> programs =
        List.of(
            new int[] {0, 4, 4, 0xFE},
            new int[] {0, 7, 2, 0xFC},
            new int[] {0, 4, 1, 0},
            new int[] {0, 8, 4, 0},
            new int[] {0, 0, 4, 0},
            new int[] {0, 8, 4, 0},
            new int[] {1, 4, 4, 0});

    assertThat(outcomes(Profile.named("nrf52840"), programs)).isEqualTo("++-++-+");
  }

  @Test
  void doubleWordOfAnStm32l4TakesOneWriteAndThenOnlyZeros() throws IOException {
    List<int[]> programs =
        List.of(
            new int[] {0, 0, 256, 0xFF},
            new int[] {0, 8, 8, 0xF0},
            new int[] {0, 8, 8, 0x10},
            new int[] {0, 8, 4, 0},
            new int[] {0, 8, 8, 0},
            new int[] {0, 16, 8, 0x10});

    assertThat(outcomes(Profile.named("stm32l4"), programs)).isEqualTo("++--++");
  }

  /** Linux has NAND_BBM_POS_SMALL = 5 for pages of up to 512 bytes, and else 0. */
  @ParameterizedTest
  @CsvSource({"512, 517", "256, 261", "1024, 1024", "2048, 2048"})
  void badBlockIsMarkedWhereLinuxLooksAndADriveLeavesThatByteAlone(int pageSize, int column)
      throws IOException {
    Path image = folder.resolve("chip");
    Profile profile =
        Profile.ideal(new Geometry(8, 4, pageSize, 32)).withFaults(Faults.NONE.withBadBlocks(2));
    try (Chip chip = Chips.create(image, profile)) {
      Drive drive = Drive.format(chip, Scheme.plain(), 12);
      drive.write(0, new byte[12 * pageSize], 0, 12 * pageSize);
    }
    try (Chip chip = Chips.open(image)) {
      for (int block = 0; block < 8; block++) {
        assertThat(chip.read(block, 0)[column]).isEqualTo(chip.isBad(block) ? 0 : (byte) 0xFF);
      }
      assertThat(Drive.open(chip, name -> Scheme.plain()).health().badBlocks()).isEqualTo(2);
    }
  }

  @Test
  void driveThatWasDumpedWithItsMarksInByteZeroStillOpens() {
    Profile profile = Profile.ideal(new Geometry(4, 4, 512, 32));
    Chip old = StoredChip.onHeap(new ImageLayout(profile, 1, 0));
    Drive.format(old, Scheme.plain(), 4).write(700, new byte[] {42}, 0, 1);
    Chip loaded = Chips.onHeap(profile);
    IntStream.range(0, 2).forEach(page -> loaded.program(0, page, old.read(0, page)));

    Drive drive = Drive.open(loaded, name -> Scheme.plain());

    byte[] found = new byte[1];
    drive.read(700, found, 0, 1);
    assertThat(found).containsExactly(42);
    assertThat(drive.health().badBlocks()).isZero();
  }

  @Test
  void driveKeepsToLowPagesWhereItCannotGoBackForTheHighOnes() {
    Profile profile = Profile.named("mlc").withGeometry(new Geometry(8, 8, 64, 32));
    Profile paired =
        profile.withRules(
            profile
                .rules()
                .withRestrictions(Restrictions.builder().pairing(Pairing.DIST3).build()));
    Set<Integer> pages = new HashSet<>();
    Chip chip = Chips.watched(Chips.onHeap(paired), done -> pages.add(done.page()));

    Drive drive = Drive.format(chip, Scheme.plain(), 20);
    drive.write(0, new byte[20 * 64], 0, 20 * 64);

    assertThat(pages).containsExactlyInAnyOrder(0, 1, 3, 5);
  }

  private static Profile with(Restrictions.Builder restrictions) {
    return Profile.ideal(SMALL).withRules(Rules.IDEAL.withRestrictions(restrictions.build()));
  }

  /**
   * Takes a page, a column, a length and a byte for each program of block 0. They must hold after
   * an erase too.
   */
  private String outcomes(Profile profile, List<int[]> programs) throws IOException {
    Path image = folder.resolve("chip");
    Chips.create(image, profile).close();
    String first = "";
    try (Chip heap = Chips.onHeap(profile)) {
      for (int cycle = 0; cycle < 2; cycle++) {
        StringBuilder outcomes = new StringBuilder();
        for (int[] program : programs) {
          try (Chip chip = Chips.open(image)) {
            assertThat(chip.profile()).isEqualTo(profile);
            String outcome = outcome(chip, program);
            assertThat(outcome(heap, program)).isEqualTo(outcome);
            outcomes.append(outcome);
          }
        }
        first = cycle == 0 ? outcomes.toString() : first;
        assertThat(outcomes).hasToString(first);
        heap.erase(0);
        try (Chip chip = Chips.open(image)) {
          chip.erase(0);
        }
      }
    }
    return first;
  }

  private static String outcome(Chip chip, int[] program) {
    byte[] bytes = new byte[program[2]];
    Arrays.fill(bytes, (byte) program[3]);
    try {
      chip.program(0, program[0], program[1], bytes, 0, bytes.length);
      return "+";
    } catch (ProgramRefusedException e) {
      assertThat(e.bit()).isEqualTo(ProgramRefusedException.NO_BIT);
      return "-";
    }
  }
}
