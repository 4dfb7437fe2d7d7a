package dev.womsim.device.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.fault.Faults;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import dev.womsim.device.nand.Rules.Overwrite;
import dev.womsim.device.nand.Timings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Offsets here are those of {@code docs/image-format.md}. */
class ImageFileTest {
  private static final Profile PROFILE =
      new Profile(
          "prüfling",
          new Geometry(5, 3, 16, 4),
          Rules.IDEAL.withNop(3).withOverwrite(Overwrite.AND).withEndurance(900).withBitsPerCell(2),
          new Timings(1.5, 2, 3),
          new Faults(-7, 1, 0.25, 0.001, 0.002, 0.003));

  @TempDir Path folder;
  private Path image;
  private List<Object> state;

  @BeforeEach
  void createUsedImage() throws IOException {
    image = folder.resolve("chip.img");
    try (Chip chip = Chips.create(image, PROFILE)) {
      Random random = new Random(1);
      IntStream.range(0, 80).forEach(step -> ChipState.change(chip, random));
      state = ChipState.of(chip);
    }
  }

  @Test
  void readerSeesAllAndChangesNothing() throws IOException {
    byte[] bytes = Files.readAllBytes(image);
    try (Chip chip = Chips.openReadOnly(image)) {
      assertThat(ChipState.of(chip)).isEqualTo(state).startsWith(PROFILE);
      assertThatThrownBy(() -> chip.erase(0)).hasMessageContaining("reading only");
    }
    assertThat(image).hasBinaryContent(bytes);
  }

  @Test
  void imageInUseIsNeitherOpenedNorReplacedUnderAnyName() throws IOException {
    Path link = Files.createLink(folder.resolve("link.img"), image);
    try (Chip chip = Chips.open(image)) {
      assertThatThrownBy(() -> Chips.open(link)).hasMessageContaining("in use");
      assertThatThrownBy(() -> Chips.openReadOnly(image)).hasMessageContaining("in use");
      assertThatThrownBy(() -> Chips.replace(image, PROFILE)).hasMessageContaining("in use");
      assertThat(ChipState.of(chip)).isEqualTo(state);
    }
    Chips.open(link).close();
  }

  @Test
  void createLeavesAnExistingFileAloneAndReplaceDoesNot() throws IOException {
    Path file = Files.writeString(folder.resolve("thesis.tex"), "precious");
    assertThatThrownBy(() -> Chips.create(file, PROFILE))
        .isInstanceOf(FileAlreadyExistsException.class);
    assertThat(file).hasContent("precious");

    try (Chip chip = Chips.replace(file, PROFILE)) {
      assertThat(chip.counts().programs()).isZero();
    }
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("chip.img", "thesis.tex");
  }

  @ParameterizedTest
  @CsvSource({
    "0, not a womsim image",
    "9, 'format 258, and this womsim knows only those up to 2'",
    "12, header does not match",
    "256, block table do not match",
    "280, block table do not match",
    "4104, block table do not match"
  })
  void damagedImageIsRefusedAndLeftAsItIs(int offset, String cause) throws IOException {
    byte[] bytes = Files.readAllBytes(image);
    bytes[offset] ^= 1;
    assertRefused(bytes, cause);
  }

  @ParameterizedTest
  @CsvSource({"0, not a womsim image", "100, cut short", "5000, cut short", "131072, cut short"})
  void truncatedImageIsRefused(int length, String cause) throws IOException {
    assertRefused(Arrays.copyOf(Files.readAllBytes(image), length), cause);
  }

  @ParameterizedTest
  @CsvSource({
    "12, 16777216, cut short",
    "12, 2147483647, describes no chip",
    "108, -1, describes no chip"
  })
  void headerWithARightChecksumStillCannotAskForMoreThanTheFileHas(
      int offset, int value, String cause) throws IOException {
    byte[] bytes = Files.readAllBytes(image);
    fields(bytes).putInt(offset, value);
    assertRefused(signed(bytes), cause);
  }

  @Test
  void damageToAClosedImageIsFoundOrChangesNothing() throws IOException {
    byte[] whole = Files.readAllBytes(image);
    int refused = 0;
    for (int seed = 0; seed < 1500; seed++) {
      Files.write(image, damaged(whole, new Random(seed * 7919L)));
      Optional<List<Object>> seen = stateOrClearError();
      refused += seen.isEmpty() ? 1 : 0;
      assertThat(seen.orElse(state)).as("seed " + seed).isEqualTo(state);
    }
    assertThat(refused).isBetween(750, 1499);
  }

  /** With no seals to match and a header that is signed anew, only the limits stand in the way. */
  @Tag("slow")
  @Test
  void damageThatNoChecksumCoversStillGivesOnlyClearErrors() throws IOException {
    byte[] open = Files.readAllBytes(image);
    fields(open).putInt(256, 0).put(260, "OPEN".getBytes(StandardCharsets.US_ASCII));
    IntStream.range(0, 5).forEach(block -> fields(open).putLong(4096 + 48 * block + 40, 0));
    int opened = 0;
    for (int seed = 0; seed < 1500; seed++) {
      Random random = new Random(seed * 7919L);
      byte[] bytes = damaged(open, random);
      Files.write(image, bytes.length < 256 ? bytes : signed(bytes));
      if (stateOrClearError().isPresent() && opened++ % 10 == 0) {
        try (Chip chip = Chips.open(image)) {
          IntStream.range(0, 20).forEach(step -> ChipState.change(chip, random));
        }
        assertThat(stateOrClearError()).as("seed " + seed).isPresent();
      }
    }
    assertThat(opened).isBetween(150, 1350);
  }

  /** Aims at the few bytes of a small image that matter: those near one that is not zero. */
  private static byte[] damaged(byte[] whole, Random random) {
    if (random.nextInt(20) == 0) {
      return Arrays.copyOf(whole, random.nextInt(whole.length));
    }
    byte[] bytes = whole.clone();
    int[] used = IntStream.range(0, whole.length).filter(at -> whole[at] != 0).toArray();
    int near = random.nextBoolean() ? used[random.nextInt(used.length)] : random.nextInt(340);
    int at = random.nextInt(4) == 0 ? 4096 + random.nextInt(240) : near;
    switch (random.nextInt(4)) {
      case 0 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
      case 1 -> fields(bytes).putLong(at & -8, random.nextLong() >> random.nextInt(64));
      case 2 -> Arrays.fill(bytes, at, at + 1 + random.nextInt(64), (byte) -random.nextInt(2));
      default -> System.arraycopy(whole, used[random.nextInt(used.length)], bytes, at, 16);
    }
    return bytes;
  }

  private Optional<List<Object>> stateOrClearError() {
    try (Chip chip = Chips.openReadOnly(image)) {
      return Optional.of(ChipState.of(chip));
    } catch (IOException | UncheckedIOException e) {
      assertThat(e.getMessage())
          .hasLineCount(1)
          .containsPattern("chip.img.*(damaged|cut short|not a womsim image|newer).*");
      return Optional.empty();
    }
  }

  private void assertRefused(byte[] bytes, String cause) throws IOException {
    Files.write(image, bytes);
    assertThatThrownBy(() -> Chips.open(image))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(cause);
    assertThat(image).hasBinaryContent(bytes);
  }

  private static byte[] signed(byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, 252);
    fields(bytes).putInt(252, (int) crc.getValue());
    return bytes;
  }

  private static ByteBuffer fields(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
