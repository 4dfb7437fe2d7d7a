package dev.womsim.tools.cli.image;

import static dev.womsim.tools.cli.Cli.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.tools.Outside;
import dev.womsim.tools.Outside.Ended;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** File system images that Debian's mtd-utils make for the geometry of the slc and nor chips. */
class MtdUtilsTest {
  @TempDir Path folder;
  private Path files;

  @BeforeEach
  void createFiles() throws IOException {
    files = Files.createDirectory(folder.resolve("files"));
    byte[] noise = new byte[700_001];
    new Random(1).nextBytes(noise);
    Files.write(files.resolve("noise"), noise);
    Files.writeString(files.resolve("text"), "write once, read often\n".repeat(9000));
  }

  @ParameterizedTest
  @CsvSource({"slc --blocks 40 --bad-blocks 6, 128KiB", "nor, 8KiB"})
  void jffs2LoadsAndDumpsByteForByte(String chip, String eraseSize) throws Exception {
    Path made = folder.resolve("fs.jffs2");
    run("mkfs.jffs2", "-n", "-e", eraseSize, "-r", files, "-o", made);

    Path whole = roundTrip(made, chip);

    assertThat(run("jffs2dump", "-c", whole))
        .contains("name noise", "name text")
        .doesNotContain("Wrong");
  }

  @Test
  void ubiLoadsAndDumpsByteForByteAndItsEmptyPagesStayErased() throws Exception {
    Path ubifs = folder.resolve("fs.ubifs");
    Path made = folder.resolve("fs.ubi");
    run("mkfs.ubifs", "-m", 2048, "-e", 126_976, "-c", 40, "-r", files, "-o", ubifs);
    Path volumes =
        Files.writeString(
            folder.resolve("ubi.ini"),
            "[root]\nmode=ubi\nvol_id=0\nvol_name=root\nvol_type=dynamic\nimage=" + ubifs + "\n");
    run("ubinize", "-m", 2048, "-p", "128KiB", "-o", made, volumes);

    roundTrip(made, "slc --blocks 40 --bad-blocks 6");

    assertThat(json("image info @", folder.resolve("chip.img")).get("pagePrograms").asLong())
        .isBetween(700_001L / 2048, Files.size(made) / 2048 / 2);
  }

  /** Returns a dump of the whole chip. */
  private Path roundTrip(Path made, String chip) throws IOException {
    Path image = folder.resolve("chip.img");
    Path dump = folder.resolve("dump");
    json("image create @ --chip " + chip, image);
    json("image load @ --input @", image, made);

    json("image dump @ --output @ --length " + Files.size(made), image, dump);
    assertThat(dump).hasSameBinaryContentAs(made);

    json("image dump @ --output @", image, dump);
    byte[] expected = new byte[(int) Files.size(dump)];
    Arrays.fill(expected, (byte) -1);
    System.arraycopy(Files.readAllBytes(made), 0, expected, 0, (int) Files.size(made));
    assertThat(Arrays.mismatch(Files.readAllBytes(dump), expected)).isEqualTo(-1);
    assertThat(json("image check @", image).get("drive").isNull()).isTrue();
    return dump;
  }

  private String run(String program, Object... arguments) throws Exception {
    Object[] command =
        Stream.concat(Stream.of(Outside.program(program)), Stream.of(arguments)).toArray();
    Ended ended = Outside.run(folder, command);
    assertThat(ended.status()).as(ended.err()).isZero();
    return ended.out();
  }
}
