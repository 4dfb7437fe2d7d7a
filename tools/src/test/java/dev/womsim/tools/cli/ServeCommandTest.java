package dev.womsim.tools.cli;

import static dev.womsim.tools.cli.Cli.assertRefused;
import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** What {@code serve} refuses before it listens. The image is missing, so it never can. */
class ServeCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "--read-only, nowhere to listen", "--port 70000, --port",
        "--port 0 --unix s, exclude each other",
    "--port 0 --bind 0.0.0.0, add --allow-remote", "--port 0 --bind ::, add --allow-remote",
        "--port 0 --bind 300.1.1.1, no IP address"
  })
  void unsafeOrUnclearPlaceToListenIsRefused(String options, String cause) {
    assertRefused(womsim("serve @ " + options, folder.resolve("missing")), cause);
  }

  @Test
  void otherAddressThanLoopbackGetsAWarning() {
    ListenOptions remote =
        CommandLine.populateCommand(
            new ListenOptions(), "--port=0", "--bind=0.0.0.0", "--allow-remote");
    assertThat(remote.check().orElseThrow()).contains("anyone who can reach 0.0.0.0");
    assertThat(CommandLine.populateCommand(new ListenOptions(), "--port=0", "--bind=::1").check())
        .isEmpty();
  }

  @Test
  void recordingReplacesNoFile() throws IOException {
    Path image = folder.resolve("chip.img");
    json("image create @ --blocks 8", image);
    Path file = Files.writeString(folder.resolve("file"), "mine");
    assertRefused(womsim("serve @ --port 0 --record @", image, file), "--force");
    assertRefused(womsim("serve @ --port 0 --force --record @", image, image), "overwrite");
    assertRefused(womsim("serve @ --port 0 --force --record @", image, file), "holds no drive");
    assertThat(file).hasContent("mine");
  }
}
