package dev.womsim.tools.cli.serve;

import static dev.womsim.tools.cli.Cli.assertRefused;
import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/**
 * What {@code serve} refuses before it listens. Its image or its folder is missing, so it never
 * can.
 */
class ServeCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "--read-only, nowhere to listen",
    "--port 70000, --port",
    "--port 0 --unix s, exclude each other",
    "--port 0 --bind 0.0.0.0, add --allow-remote",
    "--port 0 --bind ::, add --allow-remote",
    "--port 0 --bind 300.1.1.1, not an IP address",
    "--port 0 --oob, add --raw",
    "--port 0 --raw --gc fifo, applies to a drive",
    "--port 0 --raw --tear all, add --power-cut"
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

  @Test
  void countsOfCellWearAreKeptWithoutForceAndByAServerThatCannotStart() {
    Path image = folder.resolve("chip.img");
    Path nowhere = folder.resolve("missing/s");
    json(
        "run --scheme plain --blocks 16 --pages-per-block 8 --warmup 0 --writes 200 --image @",
        image);
    JsonNode counted = json("image wear @", image).get("cellWear");
    assertThat(counted.get("max").asInt()).isGreaterThan(1);

    String serve = "serve @ --unix @ --no-cell-wear";
    assertRefused(womsim(serve, image, nowhere), "add --force");
    assertRefused(womsim(serve + " --force --read-only", image, nowhere), "--read-only");
    assertRefused(womsim(serve + " --force", image, nowhere), "folder that does not exist");
    assertThat(json("image wear @", image).get("cellWear")).isEqualTo(counted);
  }

  @Test
  void cellWearIsTurnedOnlyWhenAskedAndThenSaysSo() {
    Chip chip = Chips.onHeap(new Geometry(2, 2, 8, 0));
    assertThat(turn(chip)).isEmpty();
    assertThat(turn(chip, "--cell-wear")).isEmpty();
    assertThat(turn(chip, "--no-cell-wear").orElseThrow()).contains("no longer");
    chip.erase(0);
    assertThat(turn(chip)).isEmpty();
    assertThat(turn(chip, "--no-cell-wear")).isEmpty();
    assertThat(chip.cellWear().isCounting()).isFalse();
    assertThat(turn(chip, "--cell-wear").orElseThrow()).contains("from zero");
    assertThat(chip.cellWear().countedSince()).isEqualTo(1);
  }

  private static Optional<String> turn(Chip chip, String... options) {
    CellWearSwitch cellWear = CommandLine.populateCommand(new CellWearSwitch(), options);
    cellWear.check(chip, false, false);
    return cellWear.turn(chip);
  }
}
