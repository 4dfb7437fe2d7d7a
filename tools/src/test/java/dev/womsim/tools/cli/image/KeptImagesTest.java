package dev.womsim.tools.cli.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.device.ftl.Drive;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.tools.cli.Cli;
import dev.womsim.womcodes.Schemes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Images of format 1, which every later release must open whole. Each has had {@link
 * NumberedWrites} 0 to 599 on a drive of 20 pages. Never make these files anew.
 */
class KeptImagesTest {
  private static final int WRITES = 600;
  private static final int PAGE = 128;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "lz4-rs, lz4+rs, slc-rewrite, 1",
    "lz4-append, lz4+append, qlc, 1",
    "wom-rs, wom:rs, ideal, 1",
    "plain, plain, nor, 0",
    "lz4-pack, lz4+pack, slc, 0",
    "delta, delta, ideal, 0",
    "reuse, reuse, ideal, 0",
    "auto, auto, ideal, 0",
    "wom-polar, wom:polar:2, ideal, 0",
    "wom-rm, wom:rm, ideal, 0"
  })
  void imageOfFormatOneOpensWholeAndGoesOn(
      String name, String scheme, String chipName, int badBlocks) throws IOException {
    Path image = folder.resolve("chip.img");
    try (InputStream in =
        new GZIPInputStream(getClass().getResourceAsStream("/format-1/" + name + ".img.gz"))) {
      Files.copy(in, image);
    }
    byte[] model = new byte[20 * PAGE];
    IntStream.range(0, WRITES).forEach(number -> NumberedWrites.apply(number, model, PAGE));
    // The header's counts, where the specification has them.
    ByteBuffer header = ByteBuffer.wrap(Files.readAllBytes(image)).order(ByteOrder.LITTLE_ENDIAN);

    JsonNode info = Cli.json("image info @", image);
    assertThat(info.get("chip").asText()).isEqualTo(chipName);
    assertThat(info.get("badBlocks").asInt()).isEqualTo(badBlocks);
    assertThat(info.at("/drive/scheme").asText()).isEqualTo(scheme);
    assertThat(info.get("pagePrograms").asLong()).isEqualTo(header.getLong(272));
    assertThat(info.get("erases").asLong()).isEqualTo(header.getLong(280)).isGreaterThan(20);
    try (Chip chip = Chips.open(image)) {
      if (chip.profile().rules().bitsPerCell() == 1) {
        // Each programming of a binary cell is one cycle of wear, and so is each cell of a mark.
        assertThat(chip.cellWear().summary().mean() * (double) chip.geometry().cells())
            .isEqualTo((double) header.getLong(288) + 8 * badBlocks, within(0.01));
      }
      Drive drive = Drive.open(chip, Schemes::named);
      assertThat(NumberedWrites.contentsOf(drive)).isEqualTo(model);
      for (int number = WRITES; number < WRITES + 100; number++) {
        NumberedWrites.apply(number, drive);
        NumberedWrites.apply(number, model, PAGE);
      }
      Counts before = chip.counts();
      drive.flush();
      assertThat(chip.counts().programs()).as("format 1 has no seals").isEqualTo(before.programs());
      assertThat(NumberedWrites.contentsOf(Drive.open(chip, Schemes::named))).isEqualTo(model);
    }
    assertThat(Cli.json("image check @", image).get("ok").asBoolean()).isTrue();
    assertThat(Cli.json("image info @", image).get("formatVersion").asInt()).isOne();

    assertThat(Cli.json("image upgrade @", image).get("formatVersion").asInt()).isEqualTo(2);
    try (Chip chip = Chips.open(image)) {
      Drive.open(chip, Schemes::named).flush();
      assertThat(NumberedWrites.contentsOf(Drive.open(chip, Schemes::named))).isEqualTo(model);
    }
  }
}
