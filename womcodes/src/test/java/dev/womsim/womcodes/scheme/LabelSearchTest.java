package dev.womsim.womcodes.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveLabel;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.ChipOperation;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.womcodes.Schemes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shortcuts to the label of an image that is only read. */
class LabelSearchTest {
  private static final Geometry SHAPE = new Geometry(16, 8, 512, 64);
  private static final DriveLabel PLAIN = new DriveLabel("plain", 30);

  @TempDir Path folder;

  private final List<ChipOperation> reads = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({
    "plain, ideal, 64",
    "plain, nor, 0",
    "plain, mlc, 64",
    "lz4+rs, ideal, 64",
    "wom:rs, ideal, 64",
    "lz4+pack, slc, 64",
    "lz4+pack, nor, 0",
    "lz4+buffer, ideal, 64",
    "reuse, ideal, 128"
  })
  void labelIsReadFromOneBlockWhereverItHasMoved(String scheme, String name, int spareSize)
      throws IOException {
    Profile profile = Profile.named(name).withGeometry(new Geometry(16, 8, 512, spareSize));
    try (Chip chip = Chips.create(image(), profile)) {
      Drive drive = Drive.format(chip, Schemes.named(scheme), 30);
      write(drive, 400);
      drive.flush();
      // So that a seal is no longer the newest slot.
      write(drive, 16);
    }
    assertThat(label()).hasValue(new DriveLabel(scheme, 30));
    assertThat(reads.stream().map(ChipOperation::block).distinct()).hasSize(1);
  }

  @Test
  void newDriveThatCameByRawProgramsIsFoundBesideTheOldLabel() throws IOException {
    Chip other = Chips.onHeap(SHAPE);
    Drive.format(other, Schemes.named("plain"), 30);
    Drive.format(other, Schemes.named("delta"), 20);
    formatted(0);
    try (Chip chip = Chips.open(image())) {
      for (int block = 1; block < SHAPE.blocks(); block++) {
        if (!other.isBlank(block)) {
          chip.program(block, 0, other.read(block, 0));
        }
      }
    }
    assertThat(label()).hasValue(new DriveLabel("delta", 20));
  }

  @Test
  void labelWhoseCopiesAreAllFlippedIsLost() throws IOException {
    formatted(20);
    try (Chip chip = Chips.open(image())) {
      for (int copy = 0; copy < 4; copy++) {
        chip.injector().flip(0, 0, copy * 128 * 8);
      }
    }
    assertThatThrownBy(this::label)
        .isInstanceOf(FlashException.class)
        .hasMessageContaining("label is lost");
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void damageToTheFileIsFoundInTheLabelsBlockAndElsewhereWhenThatIsRead(boolean hinted)
      throws IOException {
    formatted(20);
    if (!hinted) {
      try (Chip chip = Chips.open(image())) {
        chip.erase(15);
      }
    }
    byte[] file = Files.readAllBytes(image());
    // Cells are stored inverted, and a label's name comes 14 bytes into it.
    StringBuilder name = new StringBuilder();
    "plain".chars().forEach(letter -> name.append((char) (letter ^ 0xFF)));
    int label = new String(file, StandardCharsets.ISO_8859_1).indexOf(name.toString()) - 14;

    file[label + 9 * SHAPE.rawPageSize() + 100] ^= 1;
    Files.write(image(), file);
    try (Chip chip = Chips.openReadOnly(image())) {
      assertThat(Drive.labelOf(chip)).hasValue(PLAIN);
      assertThatThrownBy(() -> chip.read(1, 0)).hasMessageContaining("block 1 does not match");
    }

    file[label + 100] ^= 1;
    Files.write(image(), file);
    assertThatThrownBy(this::label)
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("block 0 does not match");
  }

  private void formatted(int writes) throws IOException {
    try (Chip chip = Chips.create(image(), SHAPE)) {
      write(Drive.format(chip, Schemes.named(PLAIN.scheme()), PLAIN.logicalPages()), writes);
    }
  }

  private static void write(Drive drive, int writes) {
    Random random = new Random(writes);
    byte[] page = new byte[512];
    for (int write = 0; write < writes; write++) {
      random.nextBytes(page);
      drive.write(512L * random.nextInt(drive.logicalPages()), page, 0, page.length);
    }
  }

  private Optional<DriveLabel> label() throws IOException {
    try (Chip chip = Chips.watched(Chips.openReadOnly(image()), reads::add)) {
      return Drive.labelOf(chip);
    }
  }

  private Path image() {
    return folder.resolve("chip.img");
  }
}
