package dev.womsim.fs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.ftl.ReadOnlyException;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import dev.womsim.womcodes.Schemes;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ReadOnlyFileSystemException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MountsTest {
  @Test
  void fiveLinesKeepAFileInAnImage(@TempDir Path folder) throws IOException {
    Path image = folder.resolve("chip.img");
    try (Chip chip = Chips.create(image, new Geometry(16, 16, 512, 64));
        FileSystem system = FlashFileSystems.format(chip, Schemes.named("lz4+rs"))) {
      Files.writeString(system.getPath("/grüße 🙂"), "hello");
    }
    byte[] before = Files.readAllBytes(image);

    try (Chip chip = Chips.openReadOnly(image);
        FileSystem system = Fixtures.readOnly(chip)) {
      Path file = system.getPath("/grüße 🙂");
      assertThat(Files.readString(file)).isEqualTo("hello");
      assertThat(mounts(system)).isOne();
      assertThat(Files.isWritable(file)).isFalse();
      assertThatThrownBy(() -> Files.delete(file)).isInstanceOf(ReadOnlyFileSystemException.class);
      assertThatThrownBy(() -> Files.writeString(file, ""))
          .isInstanceOf(ReadOnlyFileSystemException.class);
    }
    assertThat(Files.readAllBytes(image)).isEqualTo(before);
  }

  @Test
  void theCountIsACounterInTheLastTwoBlocksThatOutlivesItsCells() throws IOException {
    // Blocks of 512 cells, so the counter must move on before 400.
    Chip chip = Chips.onHeap(new Geometry(32, 1, 64, 32));
    FileSystem system = Fixtures.format(chip);
    for (int i = 1; i < 400; i++) {
      system = Fixtures.remount(system, chip);
    }
    assertThat(mounts(system)).isEqualTo(400);
    system.close();

    assertThat(Fixtures.counter(chip, 30).read()).isEqualTo(400);
    assertThat(chip.blockWear(30)).isOne();
    assertThat(chip.counts().erases()).isOne();
  }

  @Test
  void countGoesOnWhereTheRegistersBlocksAreBad() throws IOException {
    Chip chip = Fixtures.chip(12);
    chip.markBad(10);
    FileSystem system = Fixtures.remount(Fixtures.format(chip), chip);
    assertThat(Fixtures.counter(chip, 8).read()).isEqualTo(2);

    chip.markBad(9);
    assertThat(mounts(Fixtures.remount(system, chip))).isEqualTo(3);
  }

  @Test
  void damagedRegisterIsReportedAndKeptUntilItsOwnerErasesIt() throws IOException {
    Chip chip = Fixtures.chip(8);
    try (FileSystem system = Fixtures.format(chip)) {
      Files.writeString(system.getPath("f"), "kept");
    }
    chip.injector().flip(6, 0, 15);
    chip.injector().flip(6, 0, 79);

    FileSystem system = Fixtures.readOnly(chip);
    assertThatThrownBy(() -> mounts(system)).hasMessageContaining("register");
    assertThat(Fixtures.contents(system)).containsEntry("f", "kept");
    FileSystem mounted = Fixtures.remount(system, chip);
    assertThatThrownBy(() -> mounts(mounted)).hasMessageContaining("erase blocks 6 and 7");

    chip.injector().flip(6, 0, 15);
    assertThat(mounts(mounted)).as("the superblock has counted meanwhile").isEqualTo(2);
    chip.erase(6);
    assertThat(mounts(Fixtures.remount(mounted, chip))).isEqualTo(2);
  }

  @Test
  void oneFlippedCellOfTheRegistersHeaderLosesNoCount() throws IOException {
    for (int bit : new int[] {15, 79, 121, 144}) {
      Chip chip = Fixtures.chip(8);
      Fixtures.remount(Fixtures.format(chip), chip).close();
      chip.injector().flip(6, 0, bit);

      FileSystem system = Fixtures.readOnly(chip);
      assertThat(mounts(system)).isEqualTo(2);
      assertThat(mounts(Fixtures.remount(system, chip))).isEqualTo(3);
    }
  }

  @Test
  void formatLeavesNothingOfAnEarlierFileSystem() throws IOException {
    Chip chip = Fixtures.chip(8);
    try (FileSystem system = Fixtures.remount(Fixtures.format(chip), chip)) {
      Files.writeString(system.getPath("f"), "gone");
    }
    FileSystem system = Fixtures.remount(Fixtures.format(chip, "delta"), chip);
    assertThat(Fixtures.contents(system)).isEmpty();
    assertThat(mounts(system)).isEqualTo(2);
  }

  @Test
  void mountedChipIsNeitherMountedAgainNorFormatted() throws IOException {
    Chip chip = Fixtures.chip(8);
    try (FileSystem system = Fixtures.format(chip)) {
      assertThatThrownBy(() -> FlashFileSystems.mount(chip))
          .isInstanceOf(FileSystemAlreadyExistsException.class);
      assertThatThrownBy(() -> Fixtures.format(chip))
          .isInstanceOf(FileSystemAlreadyExistsException.class);
      assertThat(mounts(system)).isOne();
    }
  }

  @Test
  void wrongOptionsLeaveTheChipUntouched() {
    Chip chip = Fixtures.chip(8);
    for (Map<String, ?> options :
        List.of(
            Map.of("size", 20),
            Map.of("logicalPages", "20"),
            Map.of("logicalPages", 15),
            Map.of("logicalPages", 100))) {
      assertThatThrownBy(() -> FlashFileSystems.format(chip, Scheme.plain(), options))
          .isInstanceOf(IllegalArgumentException.class);
    }
    assertThat(chip.counts().programs()).isZero();
  }

  @Test
  void wornOutDriveMountsReadOnlyWithItsFiles() throws IOException {
    Profile profile =
        Profile.ideal(new Geometry(12, 8, 256, 64)).withRules(Rules.IDEAL.withEndurance(3));
    Chip chip = Chips.onHeap(profile);
    FileSystem system = Fixtures.format(chip);
    Files.writeString(system.getPath("kept"), "kept");
    assertThatThrownBy(
            () -> {
              for (int i = 0; i < 1000; i++) {
                Files.write(system.getPath("churn"), Fixtures.bytes(i, 600));
              }
            })
        .hasCauseInstanceOf(ReadOnlyException.class);

    FileSystem again = Fixtures.remount(system, chip);
    assertThat(again.isReadOnly()).isTrue();
    assertThat(Files.readString(again.getPath("kept"))).isEqualTo("kept");
  }

  private static long mounts(FileSystem system) throws IOException {
    return (Long) Fixtures.store(system).getAttribute("womsim:mounts");
  }
}
