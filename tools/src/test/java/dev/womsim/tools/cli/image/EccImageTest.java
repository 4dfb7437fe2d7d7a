package dev.womsim.tools.cli.image;

import static dev.womsim.tools.cli.Cli.assertRefused;
import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.Outside.Ended;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EccImageTest {
  @TempDir Path folder;

  @Test
  void loadWritesLinuxsParityAndDumpCorrectsUntilTheImageIsTooOld() throws IOException {
    Path image = folder.resolve("image");
    Path out = folder.resolve("out");
    byte[] data = new byte[64 * 2048];
    IntStream.range(0, data.length).forEach(i -> data[i] = (byte) i);
    Path in = Files.write(folder.resolve("in"), data);
    json("image create @ --chip slc --blocks 2 --errors mlc-3x --cycles 10000", image);
    json("image load @ --input @ --ecc bch:8/512", image, in);

    json("image dump @ --output @ --oob --length 2048 --ecc bch:8/512", image, out);
    assertThat(HexFormat.of().formatHex(Files.readAllBytes(out)))
        .endsWith("ff".repeat(12) + "46edc5b80cdebee92938a39761".repeat(4));

    assertThat(json("image age @ --days 365", image).get("addedDays").asInt()).isEqualTo(365);
    JsonNode aged = json("image dump @ --output @ --length 131072 --ecc bch:8/512", image, out);
    assertThat(Files.readAllBytes(out)).isEqualTo(data);
    assertThat(aged.get("correctedBits").asDouble()).isCloseTo(1.701e-4 * 256 * 4200, within(45.0));

    json("image age @ --cycles 20000", image);
    Ended worn = womsim("image dump @ --output @ --ecc bch:8/512", image, out);
    assertThat(worn.status()).isOne();
    assertThat(worn.err()).contains("could not be corrected");
  }

  @Test
  void fileSystemOutlivesErrorsUnderTheEccThatItWasFormattedWith() throws IOException {
    Path image = folder.resolve("image");
    Path file = Files.writeString(folder.resolve("file"), "text ".repeat(5000));
    json(
        "image create @ --blocks 16 --pages-per-block 8 --spare-size 224 --errors fixed:1e-4",
        image);
    assertThat(
            json("image format @ --scheme delta --ecc bch:8/512 --scramble", image)
                .get("ecc")
                .asText())
        .isEqualTo("bch:8/512");
    json("fs format @", image);
    json("fs put @ @ /file", image, file);

    assertRefused(womsim("image format @ --ecc bch:40/1024", image), "spare size of at least 304");

    json("fs get @ /file @", image, folder.resolve("back"));
    assertThat(folder.resolve("back")).hasSameTextualContentAs(file);
    assertThat(json("image check @", image).get("ok").asBoolean()).isTrue();
  }

  @Test
  void whatCannotBeDoneIsRefused() throws IOException {
    Path image = folder.resolve("image");
    json("image create @ --chip slc --blocks 2", image);

    assertRefused(womsim("image age @ --days 1", image), "--errors");
    assertRefused(
        womsim("image dump @ --output @ --ecc bch:16/512", image, folder.resolve("out")),
        "at least 106");
  }
}
