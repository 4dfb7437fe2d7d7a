package dev.womsim.womcodes.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.fault.Faults;
import dev.womsim.device.fault.Tear;
import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.ReadOnlyException;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.ftl.UnreadablePageException;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.PowerCutException;
import dev.womsim.device.nand.Profile;
import dev.womsim.womcodes.Schemes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a drive promises a host that flushes, under every scheme. */
class NothingLostTest {
  private static final int PAGE = 128;
  private static final List<String> SCHEMES =
      List.of(
          "plain ideal",
          "plain nor",
          "lz4+append slc-rewrite",
          "delta ideal",
          "lz4+pack slc",
          "reuse ideal",
          "lz4+rs ideal",
          "wom:rs slc",
          "wom:rs nor",
          "auto ideal",
          "lz4+pack nor",
          "lz4+buffer mlc",
          "recycle slc-passes",
          "lz4+recycle ideal",
          "passes:rs slc-passes",
          "llh mlc-paired",
          "plain mlc-paired",
          "delta nrf52840");
  private static final String LOST = "unreadable";

  private final Set<Integer> trimmed = new HashSet<>();
  private SplittableRandom random = new SplittableRandom(1);

  static List<String> schemes() {
    return SCHEMES;
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void damageToAnyPageAfterAFlushIsReportedAndCostsOnlyWhatLayThere(String words) {
    for (int seed = 0; seed < Integer.getInteger("seeds", 2); seed++) {
      Chip chip = Chips.onHeap(profile(words, 7, seed));
      DriveConfig config = DriveConfig.builder().trimsAreHints(true).build();
      Drive drive = Drive.format(chip, scheme(words), 10, config);
      random = new SplittableRandom(seed);
      trimmed.clear();
      for (int i = random.nextInt(5, 120); i > 0; i--) {
        change(drive);
      }
      drive.flush();
      List<String> before = contents(drive);
      int losses = 0;

      for (int page = 0; page < chip.geometry().pages(); page++) {
        for (int kind = 0; kind < 4; kind++) {
          int[] flips = damage(chip, page, kind);
          List<String> after = contents(Drive.open(chip, Schemes::named, config));
          for (int one = 0; one < after.size(); one++) {
            assertThat(
                    trimmed.contains(one)
                        || List.of(before.get(one), LOST).contains(after.get(one)))
                .as("seed %d, damage %d to page %d, logical page %d", seed, kind, page, one)
                .isTrue();
          }
          int lost = Collections.frequency(after, LOST);
          assertThat(lost)
              .isLessThanOrEqualTo(
                  words.matches("lz4.(pack|buffer|recycle).*")
                      ? 4
                      : words.matches("wom.*|passes.*|.*nor|.*nrf.*") ? 2 : 1);
          losses += lost;
          flip(chip, page, flips);
        }
      }
      assertThat(losses).isPositive();
    }
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void cutLosesOnlyAPageThatIsOverwrittenWhereTheSchemeSaysSo(String words) {
    for (int seed = 0; seed < Integer.getInteger("seeds", 3); seed++) {
      random = new SplittableRandom(seed);
      Chip chip = Chips.onHeap(profile(words, 6, seed));
      Drive drive = Drive.format(chip, scheme(words), 10);
      for (int cut = 0; cut < 60; cut++) {
        drive.flush();
        chip.injector()
            .cutPowerAt(1 + random.nextInt(12), List.of(Tear.values()).get(random.nextInt(5)));
        while (outlastsChange(chip, drive)) {}
        drive = Drive.open(chip, Schemes::named);
      }
      assertThat(drive.health().readOnly()).isFalse();
    }
  }

  /** Checks what a cut leaves, if one comes. */
  private boolean outlastsChange(Chip chip, Drive drive) {
    List<String> before = contents(drive);
    int page = random.nextInt(drive.logicalPages());
    byte[] bytes = drawPage();
    int kind = random.nextInt(5);
    try {
      switch (kind) {
        case 0 -> drive.flush();
        case 1, 2 -> drive.writeOutOfPlace((long) page * PAGE, bytes, 0, PAGE);
        default -> drive.write((long) page * PAGE, bytes, 0, PAGE);
      }
      if (drive.scheme().buffersWrites()) {
        drive.flush();
      }
      return true;
    } catch (PowerCutException e) {
      chip.injector().restorePower();
      List<String> after = contents(Drive.open(chip, Schemes::named));
      boolean mayLose = kind > 2 && !drive.scheme().survivesTornProgram();
      if (kind > 0
          && (after.get(page).equals(Arrays.toString(bytes))
              || (mayLose && after.get(page).equals(LOST)))) {
        before.set(page, after.get(page));
      }
      assertThat(after).isEqualTo(before);
      return false;
    }
  }

  @Test
  void flushesBetweenWritesInPlaceSeldomTakeASlot() {
    Chip chip = Chips.onHeap(new Geometry(8, 8, 4096, 128));
    Drive drive = Drive.format(chip, Schemes.named("delta"), 4);
    for (int i = 0; i < 100; i++) {
      drive.write(0, new byte[] {(byte) i}, 0, 1);
      drive.flush();
    }

    assertThat(drive.counts().inPlaceWrites()).isEqualTo(99);
    assertThat(chip.isBlank(1)).isTrue();
  }

  @Test
  void readOnlyDriveIsTheSameWhenReopened() {
    failUntilReadOnly(400);
  }

  @Tag("slow")
  @Test
  void alsoInTenThousandRuns() {
    failUntilReadOnly(10_000);
  }

  private void failUntilReadOnly(int seeds) {
    for (int seed = 0; seed < seeds; seed++) {
      random = new SplittableRandom(seed);
      String words = SCHEMES.get(seed % SCHEMES.size());
      double rate = List.of(0.5, 0.1, 0.03).get(random.nextInt(3));
      Faults faults =
          new Faults(
              seed, 0, 0, random.nextInt(3) > 0 ? rate : 0.01, random.nextInt(3) > 0 ? rate : 0, 0);
      Chip chip = Chips.onHeap(profile(words, 24, seed).withFaults(faults));
      DriveConfig config =
          DriveConfig.builder().placement(seed % 3 == 0 ? "dac:3" : "single").build();
      Drive drive;
      try {
        drive = Drive.format(chip, scheme(words), random.nextInt(1, 20), config);
      } catch (ReadOnlyException e) {
        continue;
      }
      try {
        while (!drive.health().readOnly()) {
          change(drive);
        }
      } catch (ReadOnlyException e) {
        assertThat(drive.health().readOnly()).isTrue();
      }

      Drive again = Drive.open(chip, Schemes::named);
      assertThat(contents(again)).as("seed %d", seed).isEqualTo(contents(drive));
      assertThat(again.health().readOnly()).as("seed %d stays read-only", seed).isTrue();
      assertThatThrownBy(() -> again.write(0, drawPage(), 0, PAGE))
          .isInstanceOf(ReadOnlyException.class);
    }
  }

  @Test
  void ofTwoDrivesOnAChipOnlyTheFirstToChangeItGoesOn() {
    Chip chip = Chips.onHeap(profile("plain ideal", 4, 1));
    Drive first =
        Drive.format(chip, Scheme.plain(), 4, DriveConfig.builder().collector("fifo").build());
    first.write(0, drawPage(), 0, PAGE);
    Drive second = Drive.open(Chips.watched(chip, operation -> {}), Schemes::named);
    second.trim(PAGE, PAGE);
    first.write(PAGE, drawPage(), 0, PAGE);

    assertThatThrownBy(() -> second.write(0, drawPage(), 0, PAGE))
        .hasMessageContaining("another drive has changed");
    assertThatThrownBy(() -> second.trim(0, PAGE))
        .hasMessageContaining("another drive has changed");
    Counts before = chip.counts();
    second.flush();
    assertThat(chip.counts()).isEqualTo(before);
    assertThat(contents(second).get(0)).isEqualTo(contents(first).get(0));

    IntStream.range(0, 50).forEach(i -> first.write(PAGE, drawPage(), 0, PAGE));
    assertThatThrownBy(() -> contents(second)).hasMessageContaining("another drive has changed");
    Drive.format(chip, Scheme.plain(), 4);
    assertThatThrownBy(() -> first.trim(0, PAGE)).hasMessageContaining("another drive has changed");
  }

  private void change(Drive drive) {
    int page = random.nextInt(drive.logicalPages());
    switch (random.nextInt(8)) {
      case 0 -> {
        trimmed.add(page);
        drive.trim((long) page * PAGE, PAGE);
      }
      case 1 -> drive.flush();
      default -> {
        trimmed.remove(page);
        drive.write((long) page * PAGE, drawPage(), 0, PAGE);
      }
    }
  }

  private byte[] drawPage() {
    byte[] start = new byte[random.nextInt(6) == 0 ? PAGE : random.nextInt(1, 12)];
    random.nextBytes(start);
    return Arrays.copyOf(start, PAGE);
  }

  /** Flips two bits, or half of them, or programs all, or erases all; and returns the flips. */
  private int[] damage(Chip chip, int page, int kind) {
    int perBlock = chip.geometry().pagesPerBlock();
    BitSet cells = BitSet.valueOf(chip.read(page / perBlock, page % perBlock));
    int bits = chip.geometry().rawPageSize() * Byte.SIZE;
    int[] flips =
        kind == 0
            ? random.ints(2, 0, 64).distinct().toArray()
            : IntStream.range(0, bits)
                .filter(bit -> kind == 1 ? random.nextBoolean() : cells.get(bit) == (kind == 2))
                .toArray();
    flip(chip, page, flips);
    return flips;
  }

  private static void flip(Chip chip, int page, int[] bits) {
    int perBlock = chip.geometry().pagesPerBlock();
    Arrays.stream(bits).forEach(bit -> chip.injector().flip(page / perBlock, page % perBlock, bit));
  }

  private static List<String> contents(Drive drive) {
    List<String> pages = new ArrayList<>();
    byte[] bytes = new byte[PAGE];
    for (int page = 0; page < drive.logicalPages(); page++) {
      try {
        drive.read((long) page * PAGE, bytes, 0, PAGE);
        pages.add(Arrays.toString(bytes));
      } catch (UnreadablePageException e) {
        pages.add(LOST);
      }
    }
    return pages;
  }

  private static Scheme scheme(String words) {
    return Schemes.named(words.split(" ", -1)[0]);
  }

  private static Profile profile(String words, int blocks, long seed) {
    String chip = words.split(" ", -1)[1];
    Profile named = Profile.named(chip);
    int spare =
        named.geometry().spareSize() == 0 ? 0 : words.matches(".*recycle.*|llh.*") ? 96 : 64;
    return named
        .withGeometry(new Geometry(blocks, 6, PAGE, spare))
        .withFaults(Faults.NONE.withSeed(seed));
  }
}
