package dev.womsim.device.ftl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Geometry;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DriveTest {
  private static final int PAGE = 64;
  private static final Geometry GEOMETRY = new Geometry(4, 4, PAGE, 32);

  private final Chip chip = Chips.onHeap(GEOMETRY);

  @Test
  void collectionTakesTheBlockWithFewestValidPages() {
    Drive drive = Drive.format(chip, Scheme.plain(), 8);
    // Block 0: the label, 0, 1, 2. Block 1: 3, 4, 5, 6. Block 2: 7, and 3, 4, 5 again.
    IntStream.of(0, 1, 2, 3, 4, 5, 6, 7, 3, 4, 5).forEach(page -> write(drive, page, 1));
    assertThat(chip.counts().erases()).isZero();

    write(drive, 0, 2);

    assertThat(IntStream.range(0, 4).mapToLong(chip::blockWear)).containsExactly(0L, 1L, 0L, 0L);
    assertThat(drive.counts()).isEqualTo(new DriveCounts(12, 0, 0, 1, 0, 0));
    assertThat(chip.counts().programs()).isEqualTo(1 + 12 + 1);
  }

  @Test
  void plainPageLiesOnTheChipAsItIs() {
    write(Drive.format(chip, Scheme.plain(), 8), 5, 0x5A);
    assertThat(Arrays.copyOf(chip.read(0, 1), PAGE)).containsOnly(0x5A);
  }

  @Test
  void trimKeepsPagesThatItOnlyTouches() {
    Drive drive = Drive.format(chip, Scheme.plain(), 8);
    IntStream.range(0, 3).forEach(page -> write(drive, page, 7));

    drive.trim(1, 3 * PAGE - 2);
    drive.trim(2, 3);

    assertThat(read(drive, 0)).containsOnly(7);
    assertThat(read(drive, 1)).containsOnly(0);
    assertThat(read(drive, 2)).containsOnly(7);
  }

  @Test
  void scatteredPagesAreTrimmedWithOneRecordForEachGroup() {
    Chip large = Chips.onHeap(new Geometry(16, 128, 64, 64));
    Drive drive = Drive.format(large, Scheme.plain(), 1501);
    byte[] model = new byte[1501 * 64];
    Arrays.fill(model, (byte) 7);
    drive.write(0, model, 0, model.length);
    BitSet pages = new BitSet();
    IntStream.of(0, 2, 9, 511, 1024, 1499, 1500).forEach(pages::set);
    pages.stream().forEach(page -> Arrays.fill(model, page * 64, (page + 1) * 64, (byte) 0));
    long before = large.counts().programs();

    drive.trim(pages);
    drive.trim(pages);

    assertThat(large.counts().programs() - before).as("two of three groups").isEqualTo(2);
    byte[] found = new byte[model.length];
    Drive.open(large, name -> Scheme.plain()).read(0, found, 0, found.length);
    assertThat(found).isEqualTo(model);
    pages.set(1501);
    assertThatThrownBy(() -> drive.trim(pages)).isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void trimmedPagesAreNotCopied() {
    Drive drive = Drive.format(chip, Scheme.plain(), 9);
    IntStream.range(0, 9).forEach(page -> write(drive, page, 1));
    drive.trim(3 * PAGE, 4 * PAGE);

    write(drive, 8, 2);
    write(drive, 8, 3);

    assertThat(chip.blockWear(1)).isEqualTo(1);
    assertThat(drive.counts().gcCopies()).isZero();
  }

  @Test
  void capacityLeavesRoomForABlockTheRecordsAndOneSlot() {
    assertThat(Drive.maxLogicalPages(GEOMETRY, Scheme.plain())).isEqualTo(16 - 4 - 2 - 1);
    assertThatThrownBy(() -> Drive.format(chip, Scheme.plain(), 10))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("holds up to 9");
  }

  @Test
  void formatForgetsTheDriveBeforeItUnlessItIsRefused() {
    write(Drive.format(chip, Scheme.plain(), 8), 5, 7);

    assertThatThrownBy(() -> Drive.format(chip, Scheme.plain(), 0)).hasMessageContaining("not fit");
    assertThat(read(reopen(), 5)).containsOnly(7);

    Drive.format(chip, Scheme.plain(), 6);
    assertThat(reopen().logicalPages()).isEqualTo(6);
    assertThat(read(reopen(), 5)).containsOnly(0);
  }

  @Test
  void damagedPageIsReportedWithItsPlace() {
    Drive drive = Drive.format(chip, Scheme.plain(), 8);
    write(drive, 5, 0xFF);
    chip.program(0, 1, new byte[] {0x7F});

    assertThatThrownBy(() -> read(drive, 5))
        .isInstanceOf(FlashException.class)
        .hasMessageContainingAll("logical page 5", "block 0, page 1", "checksum");
  }

  @Test
  void blankChipHoldsNoDrive() {
    assertThatThrownBy(this::reopen).hasMessageContaining("holds no drive");
  }

  @Test
  void rangeThatLeavesTheDriveWritesNothing() {
    Drive drive = Drive.format(chip, Scheme.plain(), 8);
    assertThatThrownBy(() -> drive.write(7 * PAGE, new byte[PAGE + 1], 0, PAGE + 1))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThat(drive.counts().hostWrites()).isZero();
  }

  private Drive reopen() {
    return Drive.open(chip, name -> Scheme.plain());
  }

  private static void write(Drive drive, int page, int fill) {
    byte[] bytes = new byte[PAGE];
    Arrays.fill(bytes, (byte) fill);
    drive.write((long) page * PAGE, bytes, 0, PAGE);
  }

  private static byte[] read(Drive drive, int page) {
    byte[] bytes = new byte[PAGE];
    drive.read((long) page * PAGE, bytes, 0, PAGE);
    return bytes;
  }
}
