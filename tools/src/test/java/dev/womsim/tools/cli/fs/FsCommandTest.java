package dev.womsim.tools.cli.fs;

import static dev.womsim.tools.cli.Cli.assertRefused;
import static dev.womsim.tools.cli.Cli.womsim;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.tools.Outside.Ended;
import dev.womsim.tools.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FsCommandTest {
  private static final String CHIP = " --blocks 24 --pages-per-block 16 --page-size 512";

  @TempDir Path folder;
  private Path image;
  private Path note;

  @BeforeEach
  void format() throws IOException {
    image = folder.resolve("chip.img");
    note = Files.writeString(folder.resolve("note"), "a note");
    Cli.json("image create @" + CHIP, image);
    Cli.json("fs format @ --scheme delta", image);
  }

  @Test
  void entryThatIsNamedAsThePassingCopyIsKept() throws IOException {
    Path backup = folder.resolve("backup");
    Files.copy(note, Files.createDirectories(backup.resolve(".womsim-put-1")).resolve("x"));
    Cli.json("fs put @ @ /", image, backup);
    assertThat(Cli.json("fs ls @ -r", image).get("entries").findValuesAsText("path"))
        .containsExactly("/.womsim-put-1", "/.womsim-put-1/x");
  }

  @Test
  void fileThatIsReplacedKeepsItsPermissions() throws IOException {
    Cli.json("fs put @ @ /note", image, note);
    Files.setPosixFilePermissions(note, PosixFilePermissions.fromString("rw-------"));
    Cli.json("fs get @ /note @", image, note);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(note)))
        .isEqualTo("rw-------");
  }

  @Test
  void foldersAreMadeListedMovedAndRemoved() {
    Cli.json("fs mkdir @ -p /a/b", image);
    Cli.json("fs put @ @ /a/b", image, note);
    assertThat(Cli.json("fs mv @ /a/b/note /a", image).get("to").asText()).isEqualTo("/a/note");

    JsonNode entries = Cli.json("fs ls @ -r", image).get("entries");
    assertThat(entries.findValuesAsText("path")).containsExactly("/a", "/a/b", "/a/note");
    assertThat(entries.findValuesAsText("type")).containsExactly("folder", "folder", "file");
    assertThat(womsim("fs ls @ a", image).out()).matches("- .*Z  b/\\R6 .*Z  note\\R");
    JsonNode removed = Cli.json("fs rm @ -r /a", image);
    assertThat(List.of("files", "folders", "bytes"))
        .map(field -> removed.get(field).asInt())
        .containsExactly(1, 2, 6);
    assertThat(Cli.json("fs ls @", image).get("entries")).isEmpty();
  }

  @Test
  void reportsAgreeWithTheChipAndReadingChangesNothing() throws IOException {
    long programs = Cli.json("image info @", image).get("pagePrograms").asLong();
    Files.write(note, new byte[10 * 512]);
    programs += Cli.json("fs put @ @ /f", image, note).get("pagePrograms").asLong();
    byte[] before = Files.readAllBytes(image);

    JsonNode df = Cli.json("fs df @", image);
    // 384 pages at the default over-provisioning of 0.28.
    assertThat(df.get("totalBytes").asLong()).isEqualTo(300 * 512);
    // The file's 10, and two copies of the superblock and of a log of one or two pages.
    assertThat(df.get("usedBytes").asLong()).isIn(14 * 512L, 16 * 512L);
    assertThat(df.get("mounts").asLong()).isEqualTo(2);
    assertThat(Cli.json("fs check @", image).get("bytes").asLong()).isEqualTo(10 * 512);
    JsonNode info = Cli.json("image info @", image);
    assertThat(info.get("pagePrograms").asLong()).isEqualTo(programs);
    assertThat(info.at("/drive/scheme").asText()).isEqualTo("delta");
    // Of 22 blocks, 19 hold the 302 keys and one is for collection.
    assertThat(Cli.json("image check @", image).at("/drive/spareBlocks").asInt()).isEqualTo(2);
    assertThat(Files.readAllBytes(image)).isEqualTo(before);
  }

  @Test
  void formatDestroysNothingWithoutForceAndKeepsTheDrivesScheme() throws IOException {
    Cli.json("fs put @ @ /f", image, note);
    assertRefused(womsim("fs format @", image), "holds a file system", "--force");
    assertRefused(womsim("fs format @ --force --scheme wom:rs", image), "do not fit");
    assertThat(Cli.json("fs check @", image).get("files").asInt()).isOne();
    assertThat(Cli.json("fs format @ --force", image).get("scheme").asText()).isEqualTo("delta");
    assertThat(Cli.json("fs check @", image).get("files").asInt()).isZero();

    Cli.json("image format @ --scheme lz4+rs --logical-pages 100", image);
    assertRefused(womsim("fs check @", image), "holds no womsim file system");
    assertThat(Cli.json("fs format @", image).get("logicalPages").asInt()).isEqualTo(100);

    Cli.json("image create @ --force" + CHIP, image);
    Cli.json("image program @ --block 3 --page 0 --input @", image, note);
    assertRefused(womsim("fs format @", image), "holds data", "--force");
    assertRefused(womsim("fs ls @", image), "holds no file system");
    assertRefused(womsim("fs format @", folder.resolve("none.img")), "image create");
  }

  @ParameterizedTest
  @CsvSource({
    "ls @ /none, there is no such file",
    "mkdir @ /d, /d exists",
    "mkdir @ /none/x, there is no folder /none",
    "mv @ /d /d/inner, into itself",
    "mv @ /d /f, Not a directory",
    "mv @ /f /none/, there is no folder",
    "rm @ /d, is not empty",
    "rm @ -r /, is the root",
    "rm @ -r /d/.., is the root",
    "rm @ /f/x, Not a directory"
  })
  void badInputGivesOneLineAndLosesNothing(String command, String cause) {
    Cli.json("fs mkdir @ -p /d/e", image);
    Cli.json("fs put @ @ /f", image, note);
    JsonNode before = Cli.json("fs ls @ -r", image);

    assertRefused(womsim("fs " + command, image), cause);
    assertThat(Cli.json("fs ls @ -r", image)).isEqualTo(before);
  }

  @Test
  void checkNamesADamagedFileAndGetKeepsTheLocalOne() throws IOException {
    Cli.json("fs format @ --force --scheme plain", image);
    Cli.json("fs put @ @ /f", image, note);
    flipPagesThatBeginWith("a note");

    Ended check = womsim("fs check @ --json -", image);
    assertThat(check.status()).isOne();
    assertThat(Cli.parse(check.out()).at("/problems/0").asText()).startsWith("/f: ");
    Ended get = womsim("fs get @ /f @", image, note);
    assertThat(get.status()).isOne();
    assertThat(get.err()).hasLineCount(1);
    assertThat(note).hasContent("a note");

    flipPagesThatBeginWith("WOMSIMFS");
    assertThat(womsim("fs check @", image).err()).contains("the file system is damaged");
  }

  private void flipPagesThatBeginWith(String text) throws IOException {
    try (Chip chip = Chips.open(image)) {
      for (int page = 0; page < chip.geometry().pages(); page++) {
        if (new String(chip.read(page / 16, page % 16), UTF_8).startsWith(text)) {
          chip.injector().flip(page / 16, page % 16, 0);
        }
      }
    }
  }
}
