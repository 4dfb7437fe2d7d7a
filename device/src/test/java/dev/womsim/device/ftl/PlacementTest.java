package dev.womsim.device.ftl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.ftl.place.PlacementCatalog;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.policy.Placement;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlacementTest {
  private static final int PAGE = 64;
  private static final int PER_BLOCK = 8;

  private final Chip chip = Chips.onHeap(new Geometry(32, PER_BLOCK, PAGE, 24));

  @Test
  void hintsKeepTheirPagesApartThroughCollection() {
    Drive drive = format(160, DriveConfig.builder().placement("hint:3").build());
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 5000; i++) {
      int page = random.nextInt(160);
      write(drive, page, page % 3);
    }

    assertThat(drive.counts().gcCopies()).isGreaterThan(1000);
    for (int block = 0; block < 32; block++) {
      if (drive.streamOf(block).isPresent()) {
        assertThat(hintsIn(block)).containsOnly(drive.streamOf(block).getAsInt());
      }
    }
  }

  @Test
  void hintPastTheStreamsCountsAsNoneAndANegativeOneIsRefused() {
    Drive drive = format(16, DriveConfig.builder().placement("hint:2").build());
    write(drive, 0, 2);

    assertThat(hintsIn(0)).containsExactly(2);
    assertThatThrownBy(() -> write(drive, 0, -1)).hasMessageContaining("hint -1");
  }

  @Test
  void openingResumesEveryOpenBlock() {
    DriveConfig config = DriveConfig.builder().placement("hint:3").build();
    Drive first = format(100, config);
    IntStream.range(0, 6).forEach(page -> write(first, page, page % 3));

    Drive again = Drive.open(chip, name -> Scheme.plain(), config);
    IntStream.range(6, 21).forEach(page -> write(again, page, page % 3));

    assertThat(IntStream.range(0, 32).filter(block -> !chip.isBlank(block))).hasSize(3);
  }

  @Test
  void validShareCountsThePagesThatCollectionWouldMove() {
    Drive drive = format(100, DriveConfig.DEFAULT);
    IntStream.of(0, 1, 2, 3, 4, 5, 6, 0, 1).forEach(page -> write(drive, page, 0));

    assertThat(drive.validShareOf(0)).as("the label and five pages").isEqualTo(6.0 / PER_BLOCK);
    assertThat(drive.validShareOf(1)).isEqualTo(2.0 / PER_BLOCK);
    assertThat(drive.streamOf(2)).isEmpty();
  }

  @Test
  void reserveStaysErased() {
    Drive drive = format(160, DriveConfig.builder().reserve(5).build());
    SplittableRandom random = new SplittableRandom(1);
    IntStream blank =
        IntStream.range(0, 2000)
            .map(
                i -> {
                  write(drive, random.nextInt(160), 0);
                  return (int) IntStream.range(0, 32).filter(chip::isBlank).count();
                });

    assertThat(blank.min()).hasValue(5);
  }

  /** 240 pages, a label and a trim record need 31 blocks and one to collect into. */
  @Test
  void driveTooSmallForItsStreamsIsRefusedWithTheSizeItNeeds() {
    DriveConfig config = DriveConfig.builder().placement("dac:4").reserve(2).build();

    assertThatThrownBy(() -> format(240, config)).hasMessageContaining("needs 36 blocks, not 32");
    assertThat(chip.counts().programs()).isZero();
    format(240, DriveConfig.DEFAULT);
    assertThatThrownBy(() -> Drive.open(chip, name -> Scheme.plain(), config))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("needs 36 blocks, not 32");
    assertThat(
            Drive.maxLogicalPages(
                Profile.ideal(new Geometry(36, PER_BLOCK, PAGE, 24)), Scheme.plain(), config))
        .isBetween(240, 247);
  }

  @Test
  void dacGoesUpAtAWriteAndDownAtACopy() {
    Placement dac = PlacementCatalog.named("dac:3");

    assertThat(IntStream.of(Placement.NONE, 0, 1, 2).map(from -> dac.ofWrite(7, from, 0)))
        .containsExactly(0, 1, 2, 2);
    assertThat(IntStream.of(0, 1, 2).map(from -> dac.ofCopy(7, from))).containsExactly(0, 0, 1);
  }

  @Test
  void sepBitGoesByMultiplesOfTheMeanLifeOfItsFirstStream() {
    Placement sepBit = PlacementCatalog.named("sepbit");
    sepBit.start(2);
    sepBit.collecting(1, 1000);
    IntStream.range(0, 16).forEach(i -> sepBit.collecting(0, i % 2 == 0 ? 5 : 15));
    assertThat(sepBit.ofWrite(0, Placement.NONE, 0)).isEqualTo(1);

    for (int age = 1; age < 200; age++) {
      assertThat(sepBit.ofCopy(0, 0)).isEqualTo(2);
      assertThat(sepBit.ofCopy(0, 1)).isEqualTo(age < 40 ? 3 : age < 160 ? 4 : 5);
      assertThat(sepBit.ofWrite(1, 1, 0)).isZero();
    }
    assertThat(sepBit.ofWrite(0, 5, 0)).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "three", "dac:1", "dac:65", "dac:x", "hint:0", "sepbit:2"})
  void unknownPlacementIsRefusedWithTheChoices(String name) {
    assertThatThrownBy(() -> DriveConfig.builder().placement(name))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("single, two, dac:K with K from 2 to 64, sepbit, hint:K");
  }

  private Drive format(int pages, DriveConfig config) {
    return Drive.format(chip, Scheme.plain(), pages, config);
  }

  /** Marks the page with its hint. */
  private static void write(Drive drive, int page, int hint) {
    byte[] bytes = new byte[PAGE];
    Arrays.fill(bytes, (byte) hint);
    drive.write((long) page * PAGE, bytes, 0, PAGE, hint);
  }

  private List<Integer> hintsIn(int block) {
    return IntStream.range(0, PER_BLOCK)
        .mapToObj(page -> chip.read(block, page))
        .filter(cells -> cells[0] >= 0 && Arrays.equals(cells, 0, PAGE - 1, cells, 1, PAGE))
        .map(cells -> (int) cells[0])
        .toList();
  }
}
