package dev.womsim.tools.cli.serve;

import static dev.womsim.tools.cli.Cli.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.Outside;
import dev.womsim.tools.Outside.Ended;
import dev.womsim.tools.nbd.Client;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code serve --raw} with real clients, and the manual's examples. */
@Tag("slow")
class ServeRawIT {
  private static final Path EXAMPLES = Outside.PROJECT.resolve("docs/examples");
  private static final String PYTHON = "/usr/bin/python3";
  private static final int EPERM = 1;
  private static final int EIO = 5;
  private static final int EINVAL = 22;

  @TempDir Path folder;

  @Test
  void qemuAndBothExamplesProgramAreRefusedAndErase() throws Exception {
    String qemu = Outside.program("qemu-io");
    Outside.program("nbdsh");
    assumeTrue(Files.exists(Path.of("/usr/include/libnbd.h")), "needs libnbd-dev");
    Path example = folder.resolve("example");
    assertThat(
            Outside.run(
                    folder,
                    Outside.program("gcc"),
                    "-Wall",
                    "-o",
                    example,
                    EXAMPLES.resolve("raw_flash.c"),
                    "-lnbd")
                .err())
        .isEmpty();
    try (Served served =
        new Served(image("--chip nor --blocks 4"), "--raw", "--unix", folder.resolve("s"))) {
      Ended shown = new Ended(0, "programmed: 0f\nrefused: 0f\nerased: ff\n", "");

      assertThat(Outside.run(folder, example, served.uri())).isEqualTo(shown);
      assertThat(Outside.run(folder, PYTHON, EXAMPLES.resolve("raw_flash.py"), served.uri()))
          .isEqualTo(shown);
      String out =
          Outside.run(
                  folder,
                  qemu,
                  "-f",
                  "raw",
                  "-d",
                  "unmap",
                  served.uri(),
                  "-c",
                  "write -P 0x0f 0 512",
                  "-c",
                  "write -P 0xf0 0 512",
                  "-c",
                  "read -P 0x0f 0 512",
                  "-c",
                  "discard 0 4096",
                  "-c",
                  "read -P 0xff 0 16384")
              .out();

      assertThat(out)
          .contains(
              "wrote 512/512",
              "write failed: Operation not permitted",
              "discard 4096/4096",
              "read 16384/16384")
          .doesNotContain("verification failed");
      JsonNode report = served.stop();
      assertThat(
              Stream.of("pagePrograms", "erases", "errors").map(field -> report.get(field).asInt()))
          .containsExactly(4, 3, 3);
      assertThat(served.said()).filteredOn(line -> line.contains("cannot read 1 again")).hasSize(3);
    }
  }

  @Test
  void spareBytesFollowEachPageAndAPowerCutLastsUntilTheNextConnection() throws Exception {
    Path image = image("--chip slc --blocks 2 --bad-blocks 1");
    Path socket = folder.resolve("s");
    int block = 64 * 2112;
    try (Served served =
        new Served(
            image, "--raw", "--oob", "--power-cut", 2, "--tear", "nothing", "--unix", socket)) {
      try (Client client = Client.of(socket)) {
        assertThat(client.read(block + 2047, 3)).containsExactly(0xFF, 0, 0xFF);
        assertThat(client.call(0, Client.WRITE, 2112 + 2050, 1, (byte) 7)).isZero();
        assertThat(client.call(0, Client.WRITE, 0, 1, (byte) 7)).isEqualTo(EPERM);
        assertThat(client.call(0, Client.TRIM, 0, 64 * 2048)).isEqualTo(EINVAL);
        assertThat(client.call(0, Client.TRIM, 0, block)).isEqualTo(EIO);
        assertThat(client.call(0, Client.READ, 0, 1)).isEqualTo(EIO);
      }
      try (Client client = Client.of(socket)) {
        assertThat(client.call(0, Client.WRITE, block, 1, (byte) 7)).isEqualTo(EIO);
        assertThat(client.call(0, Client.WRITE_ZEROES, 2 * 2112, 2112)).isZero();
        assertThat(client.read(2 * 2112, 2112)).containsOnly(0);
      }
      served.stop();
      assertThat(String.join("\n", served.said()))
          .contains("ascending", "multiples of " + block, "the power is back", "block 1");
    }
    assertThat(
            json("image read @ --block 0 --page 1 --spare", image)
                .get("hex")
                .asText()
                .substring(2 * 2049))
        .startsWithIgnoringCase("ff07ff");
  }

  private Path image(String options) {
    Path image = folder.resolve("chip.img");
    json("image create @ " + options, image);
    return image;
  }
}
