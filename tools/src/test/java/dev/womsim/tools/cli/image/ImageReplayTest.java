package dev.womsim.tools.cli.image;

import static dev.womsim.tools.cli.Cli.assertRefused;
import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Geometry;
import dev.womsim.tools.Mutations;
import dev.womsim.tools.Outside;
import dev.womsim.tools.Outside.Ended;
import dev.womsim.tools.flashlog.FlashLog;
import dev.womsim.tools.flashlog.LogReplay;
import dev.womsim.tools.image.LinearChip;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImageReplayTest {
  private static final String CSV =
      """
      op,block,offset,size,data
      erase,1
      program,1,0xfe,4,c0ffee00
      read,1,0,16
      sync
      """;

  /** As littlefs 2.4 prints it, whose test device hands each call on. */
  private static final String LITTLEFS =
      """
      booting
      lfs.c:1:trace: lfs_mount(0x1, 0x2 {.read_size=16, .block_size=8192, .block_count=2})
      lfs.c:2:trace: lfs_file_read(0x1, 0x3, 0x4, 40)
      bd/lfs_testbd.c:3:trace: lfs_testbd_erase(0x2, 0x1)
      bd/lfs_rambd.c:4:trace: lfs_rambd_erase(0x2, 0x1)
      bd/lfs_rambd.c:5:trace: lfs_rambd_erase -> 0
      bd/lfs_testbd.c:6:trace: lfs_testbd_erase -> 0
      bd/lfs_testbd.c:7:trace: lfs_testbd_prog(0x2, 0x0, 0, 0x4, 32)
      bd/lfs_testbd.c:8:trace: lfs_testbd_prog -> -84
      bd/lfs_testbd.c:7:trace: lfs_testbd_prog(0x2, 0x1, 16, 0x4, 64)
      """;

  @TempDir Path folder;

  @Test
  void realLogHasTheCountsOfLittlefsItself() {
    Path image = image("--chip nor --blocks 16");

    JsonNode done =
        json(
            "image replay @ @ --write-rate 266464/day",
            image,
            Outside.shared("cases/traces/littlefs-append.log.xz"));

    assertThat(
            figures(
                done, "/erases", "/blockWear/max", "/bytesProgrammed", "/programs", "/cellWear"))
        .isEqualTo("148 12 266464 1240 null");
    assertThat(done.get("lifetimeYears").asDouble())
        .isCloseTo(100_000 / 12.0 / 365.25, within(1e-9));
    assertThat(figures(json("image wear @", image), "/erases", "/cellWear")).isEqualTo("148 null");
  }

  @Test
  void handedOnCallsCountOnceAndFailedOnesNotAtAll() throws IOException {
    Path image = image("--chip nor --blocks 4");

    JsonNode done = json("image replay @ @", image, log(LITTLEFS));

    assertThat(figures(done, "/blockErases", "/programs", "/bytesProgrammed", "/reads"))
        .isEqualTo("[0,0,1,1] 1 64 0");
    assertThat(done.get("warnings").toString()).contains("1 of its operations returned an error");
  }

  @Test
  void dataIsProgrammedAcrossPagesAndLifetimeCountsEarlierWear() throws IOException {
    Path image = image("--chip nor --blocks 4 --endurance 10");
    json("image replay @ @", image, log(CSV));

    JsonNode done =
        json(
            "image replay @ @ --runs-per-day 3",
            image,
            log("address;op;data\n4096;E\n0x10fe;P;c0ffee00\n"));

    assertThat(
            figures(
                done,
                "/erases",
                "/imageErases",
                "/pagePrograms",
                "/cellsProgrammed",
                "/cellWear/max",
                "/lifetimeDays"))
        .isEqualTo("1 2 2 16 2 3.0");
    assertThat(json("image read @ --block 1 --page 1", image).get("hex").asText())
        .startsWithIgnoringCase("ee00ff");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      nor     | program,0,0,1,0f   | program,0,0,1,f0 | cannot read 1 again
      slc     | program,0,2048,8   | program,0,0,8    | ascending
      stm32l4 | program,0,0,8      | program,0,0,8    | unit NOP 1
      """)
  void brokenRuleNamesTheLine(String chip, String first, String second, String rule)
      throws IOException {
    Ended ended =
        womsim(
            "image replay @ @", image("--blocks 4 --chip " + chip), log(first + "\n\n" + second));

    assertThat(ended.status()).isEqualTo(1);
    assertThat(ended.err()).hasLineCount(1).contains("log, line 3: program refused", rule);
  }

  @Test
  void secondProgramWithoutDataGetsAWarning() throws IOException {
    String text = "p,0,0,8\ne,0\np,0,0,8\np,0,8,8\np,0,15,8\n";

    assertThat(womsim("image replay @ @", image("--chip nor --blocks 4"), log(text)).err())
        .contains("line 5 is the first");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      program,0,0,2,00       | size is 2, but data has 1
      program,0,0,1,0        | two hexadecimal digits
      program,0,0            | no size
      burn,0,0,1             | op is 'burn'
      erase,0,16             | whole blocks
      read,4,0,1             | --blocks 5
          read,0,4096,1          | past a block of 4096
      read,0,0,999999999999999999 | past the chip
      op,block,page,offset,size | a header must have
      """)
  void badLineIsNamedAndChangesNothing(String line, String cause) throws IOException {
    Path image = image("--chip nor --blocks 4");

    assertRefused(womsim("image replay @ @", image, log(CSV + line)), "line 6", cause);
    assertThat(json("image info @", image).get("erases").asInt()).isZero();
  }

  @Test
  void advisedImageTakesTheLog() throws IOException {
    Ended ended = womsim("image replay @ @", image("--blocks 1"), log(LITTLEFS));
    assertRefused(ended, "its blocks have 8192 bytes");

    Path advised = image(ended.err().strip().replaceFirst(".*create the image with ", ""));

    assertThat(json("image replay @ @", advised, log(LITTLEFS)).get("blockErases").toString())
        .isEqualTo("[0,1]");
  }

  @Test
  void driveIsKeptWithoutForce() throws IOException {
    Path image = image("--blocks 8");
    json("image format @", image);

    assertRefused(womsim("image replay @ @", image, log(CSV)), "holds a drive", "--force");
    assertRefused(
        womsim("serve @ --raw --unix @", image, folder.resolve("missing/s")), "holds a drive");
    assertThat(json("image replay @ @ --force", image, log(CSV)).get("erases").asInt())
        .isEqualTo(1);
  }

  @Test
  void damagedLogIsAppliedOrRefusedWithItsName() throws IOException {
    List<String> pieces = List.of(",", "\n", "0x", "9999999999", "-", "(", " -> ", "erase", "\0");
    int refused = 0;
    for (int seed = 0; seed < 600; seed++) {
      byte[] text = (seed % 2 == 0 ? CSV : LITTLEFS).getBytes(StandardCharsets.UTF_8);
      Path file =
          Files.write(
              folder.resolve("log"), Mutations.of(text, pieces, new SplittableRandom(seed)));
      try (Chip chip = Chips.onHeap(new Geometry(4, 16, 256, 0))) {
        try {
          assertThat(LogReplay.of(new FlashLog(file), new LinearChip(chip, false)).done())
              .isEqualTo(chip.counts());
        } catch (IllegalArgumentException | FlashException e) {
          assertThat(e)
              .as("seed " + seed)
              .hasMessageStartingWith(file.toString())
              .hasMessageContaining("; ");
          assertThat(e instanceof FlashException || chip.counts().erases() == 0)
              .as("seed " + seed)
              .isTrue();
          refused++;
        }
      }
    }
    assertThat(refused).isBetween(60, 540);
  }

  @Test
  void loadWarnsOfADumpWithSpareBytesAndOfNoOtherFileOfItsSize() throws IOException {
    byte[] data = new byte[32 * 2112];
    new SplittableRandom(1).nextBytes(data);
    Path plain = Files.write(folder.resolve("plain"), data);
    Path dump = folder.resolve("dump");
    Path image = image("--chip slc --blocks 2");
    assertThat(womsim("image load @ @", image, plain).err()).isEmpty();
    json("image dump @ @ --oob --length 65536", image, dump);

    assertThat(womsim("image load @ @ --erase", image, dump).err())
        .contains("looks like a dump with spare bytes", "--oob --erase");
    assertThat(womsim("image load @ @ --oob --erase", image, dump).err()).isEmpty();
  }

  private static String figures(JsonNode json, String... pointers) {
    return Stream.of(pointers)
        .map(pointer -> json.requiredAt(pointer).toString())
        .collect(Collectors.joining(" "));
  }

  private Path image(String options) {
    Path image = folder.resolve("chip.img");
    json("image create @ --force " + options, image);
    return image;
  }

  private Path log(String text) throws IOException {
    return Files.writeString(folder.resolve("log"), text);
  }
}
