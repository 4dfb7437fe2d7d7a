package dev.womsim.tools.cli.image;

import static dev.womsim.tools.cli.Cli.assertRefused;
import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.tools.Outside.Ended;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImageCommandTest {
  private static final String SMALL =
      " --blocks 8 --pages-per-block 4 --page-size 64 --spare-size 32";

  @TempDir Path folder;
  private Path image;
  private Path file;

  @BeforeEach
  void createImage() {
    image = folder.resolve("chip.img");
    file = folder.resolve("bytes");
    json("image create @" + SMALL, image);
  }

  @Test
  void pageIsProgrammedReadAndErased() throws IOException {
    byte[] bytes = random(96);
    Path out = folder.resolve("out");
    Files.write(file, bytes);

    json("image program @ --block 7 --page 3 --input @", image, file);

    json("image read @ --block 7 --page 3 --output @", image, out);
    assertThat(out).hasBinaryContent(Arrays.copyOf(bytes, 64));
    json("image read @ --block 7 --page 3 --spare --output @", image, out);
    assertThat(out).hasBinaryContent(bytes);

    json("image erase @ --block 7", image);
    assertThat(json("image read @ --block 7 --page 3", image).get("hex").asText())
        .isEqualTo("ff".repeat(64));
    JsonNode info = json("image info @", image);
    assertThat(
            Stream.of(
                    "formatVersion",
                    "blocks",
                    "pagesPerBlock",
                    "pageSize",
                    "spareSize",
                    "pagePrograms",
                    "erases")
                .map(field -> info.get(field).asInt()))
        .containsExactly(2, 8, 4, 64, 32, 1, 1);
    JsonNode wear = json("image wear @", image);
    assertThat(wear.get("blockErases").toString()).isEqualTo("[0,0,0,0,0,0,0,1]");
    assertThat(wear.at("/cellWear/mean").asDouble() * 32 * 96 * 8)
        .isEqualTo(96 * 8 - BitSet.valueOf(bytes).cardinality(), within(1e-6));
  }

  @Test
  void hexShowsOffsetsAndTextAndFoldsRepeats() throws IOException {
    Files.writeString(file, "Hi\033");
    json("image program @ --block 0 --page 0 --column 1 --input @", image, file);
    assertThat(womsim("image read @ --block 0 --page 0 --hex", image).out().lines())
        .containsExactly(
            "00000000  ff 48 69 1b" + " ff".repeat(12) + "  |.Hi.............|",
            "00000010 " + " ff".repeat(16) + "  |................|",
            "*",
            "00000030 " + " ff".repeat(16) + "  |................|");
  }

  @Test
  void chipThatRefusesGivesStatusOneAndAndChipDoesNot() throws IOException {
    Path and = folder.resolve("and.img");
    json("image create @ --overwrite and" + SMALL, and);
    for (Path chip : List.of(image, and)) {
      json("image program @ --block 1 --page 0 --input @", chip, Files.write(file, new byte[] {3}));
    }
    Files.write(file, new byte[] {5});

    Ended refused = womsim("image program @ --block 1 --page 0 --input @", image, file);
    json("image program @ --block 1 --page 0 --input @", and, file);

    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err()).hasLineCount(1).contains("block 1, page 0, bit 2");
    assertThat(json("image read @ --block 1 --page 0", and).get("hex").asText()).startsWith("01ff");
  }

  @Test
  void createReplacesAFileOnlyWithForceAndOnlyIfItCan() throws IOException {
    Files.writeString(file, "precious");
    assertRefused(womsim("image create @", file), "exists", "--force");
    assertRefused(womsim("image create @ --force --page-size 100", file), "multiple of 8");
    assertRefused(womsim("run --image @", file), "exists", "--force");
    assertThat(file).hasContent("precious");

    assertThat(json("image create @ --force --chip nor", file).get("blocks").asInt())
        .isEqualTo(4096);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          read @ --block 8 --page 0                    | --block 8 is outside the chip: use 0 to 7
          read @ --block 0 --page -1                   | --page -1 is outside
          read @ --block 0                             | --page
          read @ --block 0 --page 0 --output IMG       | would overwrite
          read @ --block 0 --page 0 --output - --json - | exclude each other
          info @ --json IMG                            | would overwrite
          erase @ --block 99                           | outside the chip
          erase @ --block 0 --tear half                | use nothing, prefix
          flip @ --block 0 --page 0 --bit 768          | use 0 to 767
          program @ --block 0 --page 0 --input IMG     | too long for the page
          program @ --block 0 --page 0 --input missing | no such file
          program @ --block 0 --page 0 --input .       | is a folder
          format @ --scheme wom:rs                     | does not fit
          format @ --scheme magic                      | unknown scheme
          format @ --op 0.3 --logical-pages 3          | exclude each other
          load @                                       | give --input FILE
          load @ IMG                                   | the image itself
          dump @ IMG                                   | would overwrite
          dump @ --output - --length 2049              | use 1 to 2048
          dump @ --output - --block 8                  | outside the chip
          create @ --force --bad-blocks 1024           | fewer than the chip's 1024
          create @ --force --chip nor --bad-blocks 1   | no spare area
          create @ --force --wear-spread 0.1           | give the chip an endurance
          create @ --force --bit-flips NaN             | use 0 to 1
          create @ --force --nop 256                   | NOP 256 is impossible
          create @ --force --bits-per-cell 5           | use 1 to 4
          create @ --force --chip tlc                  | unknown chip 'tlc'
          """)
  void badInputGetsOneLineAndLeavesTheImageAlone(String words, String message) throws IOException {
    byte[] before = Files.readAllBytes(image);
    assertRefused(womsim("image " + words.replace("IMG", "@"), image, image), message);
    assertThat(image).hasBinaryContent(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"info @", "check @", "wear @", "erase @ --block 0", "format @", "dump @ -"})
  void foreignFileOrFolderIsRefused(String words) throws IOException {
    Files.writeString(file, "precious");
    assertRefused(womsim("image " + words, file), "not a womsim image");
    assertRefused(womsim("image " + words, folder), "not a regular file");
    assertRefused(womsim("image " + words, folder.resolve("none")), "no such file");
    assertThat(file).hasContent("precious");
    assertThat(folder.resolve("none")).doesNotExist();
  }

  @Test
  void runLeavesTheImageOfItsLastSchemeWithTheSameResults() {
    String run =
        "run --scheme plain,lz4+rs --blocks 16 --pages-per-block 8 --page-size 256 --no-prefill --writes 900";
    JsonNode results = json(run + " --force --image @", image).get("results");

    assertThat(results).isEqualTo(json(run).get("results"));
    JsonNode info = json("image info @", image);
    assertThat(info.at("/drive/scheme").asText()).isEqualTo("lz4+rs");
    assertThat(info.get("erases")).isEqualTo(results.at("/1/erases"));
    assertThat(json("image check @", image).get("ok").asBoolean()).isTrue();
  }

  @Test
  void checkReportsAFlippedPageAndDamageToTheFile() throws IOException {
    json(
        "run --scheme plain --data random --warmup 0 --writes 1 --logical-pages 9 --force --image @"
            + SMALL,
        image);
    // After the label, the prefill has put logical page 2 in the last page of block 0.
    json("image flip @ --block 0 --page 3 --bit 9", image);

    Ended flipped = womsim("image check @", image);
    assertThat(flipped.status()).isEqualTo(1);
    assertThat(flipped.out()).contains("1 unreadable", "logical page 2 at block 0, page 3");

    byte[] bytes = Files.readAllBytes(image);
    bytes[16_384 + 5] ^= 1;
    Files.write(image, bytes);
    Ended damaged = womsim("image check @", image);
    assertThat(damaged.status()).isEqualTo(1);
    assertThat(damaged.err()).hasLineCount(1).contains("block 0 does not match its checksum");
    assertRefused(womsim("image read @ --block 0 --page 0", image), "is damaged");
    assertRefused(womsim("image erase @ --block 0", image), "is damaged");
    assertThat(image).hasBinaryContent(bytes);
  }

  @Test
  void tornProgramLeavesPartOfItsCells() throws IOException {
    Files.write(file, new byte[64]);
    Ended cut =
        womsim("image program @ --block 0 --page 0 --tear nearly-all --input @", image, file);
    assertThat(cut.status()).isEqualTo(1);
    assertThat(json("image info @", image).get("cellsProgrammed").asInt()).isBetween(509, 511);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --spare"})
  void loadAndDumpPassOverBadBlocks(String spare) throws IOException {
    json("image create @ --force --chip mlc --bad-blocks 3" + SMALL, image);
    int blockBytes = 4 * (spare.isEmpty() ? 64 : 96);
    byte[] bytes = random(5 * blockBytes);
    Path out = folder.resolve("out");

    json("image load @ @" + spare, image, Files.write(file, bytes));

    json("image dump @ @" + spare, image, out);
    assertThat(out).hasBinaryContent(bytes);
    json("image dump @ @ --bad-blocks pad" + spare, image, out);
    byte[] padded = Files.readAllBytes(out);
    assertThat(padded).hasSize(8 * blockBytes);
    for (JsonNode bad : json("image wear @", image).get("badBlocks")) {
      int at = bad.asInt() * blockBytes;
      assertThat(Arrays.copyOfRange(padded, at, at + blockBytes)).containsOnly(-1);
      json("image dump @ @ --bad-blocks dump --spare --length 1 --block " + bad, image, out);
      assertThat(Files.readAllBytes(out)).hasSize(96).containsOnlyOnce(0);
    }
  }

  @Test
  void loadChangesNothingUnlessAllOfItFits() throws IOException {
    json("image program @ --block 1 --page 3 --input @", image, Files.write(file, new byte[1]));
    byte[] before = Files.readAllBytes(image);

    assertRefused(womsim("image load @ @", image, Files.write(file, random(2049))), "2048 bytes");
    assertRefused(womsim("image load @ @ --spare", image, Files.write(file, random(300))), "64+32");
    assertThat(womsim("image load @ @", image, file).err())
        .contains("block 1 is not erased", "--erase");
    assertThat(image).hasBinaryContent(before);

    json("image load @ @ --erase", image, file);
    assertThat(json("image read @ --block 1 --page 0", image).get("hex").asText())
        .isEqualTo(HexFormat.of().formatHex(random(300), 256, 300) + "ff".repeat(20));
  }

  @Test
  void loadGoesOnInTheNextBlockWhenOneFails() throws IOException {
    json("image create @ --force --program-failures 0.1" + SMALL.replace("s 8", "s 40"), image);
    Path out = folder.resolve("out");

    JsonNode loaded = json("image load @ @", image, Files.write(file, random(3000)));

    assertThat(loaded.get("badBlocks").asInt()).isPositive();
    json("image dump @ @ --length 3000", image, out);
    assertThat(out).hasSameBinaryContentAs(file);
  }

  @Test
  void driveTravelsInADumpWithItsSpareBytes() {
    Path copy = folder.resolve("copy.img");
    json("run --scheme lz4+append --data random --writes 300 --force --image @" + SMALL, image);
    json("image dump @ @ --spare", image, file);
    json("image create @" + SMALL, copy);

    json("image load @ @ --spare", copy, file);

    assertThat(json("image check @", copy)).isEqualTo(json("image check @", image));
    assertThat(json("image info @", copy).at("/drive/logicalPages").asInt()).isEqualTo(25);
  }

  /** Damage that came through the chip has a right checksum in the file, so the drive must cope. */
  @Tag("slow")
  @Test
  void checkOfADriveWithRandomDamageGivesAVerdict() throws IOException {
    Path used = folder.resolve("used.img");
    json("run --scheme lz4+append --data zeros --churn 0 --writes 99 --image @" + SMALL, used);
    int failed = 0;
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed * 7919L);
      Files.copy(used, image, StandardCopyOption.REPLACE_EXISTING);
      try (Chip chip = Chips.open(image)) {
        int page = random.nextInt(26);
        for (int flips = 1 << random.nextInt(9); flips > 0; flips--) {
          chip.injector().flip(page / 4, page % 4, random.nextInt(768));
        }
      }
      Ended ended = womsim("image check @", image);
      assertThat(ended.err())
          .as("seed " + seed)
          .hasLineCount(ended.status())
          .doesNotContain("Exception");
      failed += ended.status();
    }
    assertThat(failed).as("some damage matters, and some does not").isBetween(1, 99);
  }

  private static byte[] random(int length) {
    byte[] bytes = new byte[length];
    new Random(1).nextBytes(bytes);
    return bytes;
  }
}
