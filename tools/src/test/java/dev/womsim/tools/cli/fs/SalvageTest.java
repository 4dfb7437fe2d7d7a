package dev.womsim.tools.cli.fs;

import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.tools.Outside.Ended;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SalvageTest {
  @TempDir Path folder;

  private Path image;
  private Path copy;

  @BeforeEach
  void putFiles() throws IOException {
    image = folder.resolve("chip.img");
    copy = folder.resolve("copy");
    Path local = Files.createDirectory(folder.resolve("local"));
    Files.writeString(local.resolve("good"), "stays whole");
    Files.writeString(local.resolve("bad"), "gets damaged");
    json("image create @ --blocks 16 --pages-per-block 16 --page-size 512", image);
    json("fs format @", image);
    json("fs put @ @ /", image, local);
  }

  @Test
  void damagedFileIsLeftOutAndNamed() throws IOException {
    damagePagesThatBegin("gets damaged");

    assertThat(womsim("fs check @", image).err()).contains("fs get --salvage");
    Ended salvaged = womsim("fs get --salvage @ / @", image, copy);

    assertThat(salvaged.status()).isOne();
    assertThat(salvaged.out()).contains("left out: /bad");
    assertThat(copy.resolve("good")).hasContent("stays whole");
    assertThat(copy.resolve("bad")).doesNotExist();
  }

  @Test
  void checkSaysWhatMetadataIsLostAndTheAdviceWorks() throws IOException {
    damagePagesThatBegin("WOMSIMFS");

    Ended checked = womsim("fs check @", image);
    assertThat(checked.status()).isOne();
    assertThat(checked.out()).contains("damaged", "both superblocks are lost", "2 files");
    assertThat(womsim("fs get @ / @", image, copy).err()).contains("fs get --salvage");
    assertThat(womsim("fs get --salvage @ / @", image, copy).status()).isOne();
    assertThat(copy.resolve("bad")).hasContent("gets damaged");
  }

  @Test
  void wholeFileSystemIsSalvagedWithNoComplaint() {
    assertThat(json("fs get --salvage @ / @", image, copy).get("files").asInt()).isEqualTo(2);
  }

  private void damagePagesThatBegin(String start) throws IOException {
    try (Chip chip = Chips.open(image)) {
      for (int page = 0; page < chip.geometry().pages(); page++) {
        if (new String(chip.read(page / 16, page % 16), StandardCharsets.ISO_8859_1)
            .startsWith(start)) {
          chip.injector().flip(page / 16, page % 16, 3);
          chip.injector().flip(page / 16, page % 16, 50);
        }
      }
    }
  }
}
