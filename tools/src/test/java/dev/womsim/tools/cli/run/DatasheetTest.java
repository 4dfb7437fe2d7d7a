package dev.womsim.tools.cli.run;

import static dev.womsim.tools.cli.Cli.figure;
import static dev.womsim.tools.cli.Cli.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A NAND datasheet lets erased parts of a page be programmed, and never programmed bytes. */
class DatasheetTest {
  private static final String RUN =
      "run --blocks 32 --pages-per-block 4 --page-size 512 --op 0.6 --no-controls --warmup 500 --writes 1500 ";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "--chip slc --scheme lz4+rs, true",
    "--chip slc --scheme lz4+rs --mode counts, true",
    "--chip slc --scheme lz4+rs --power-cut 1400, true",
    "--chip slc --scheme lz4+polar, true",
    "--chip slc --scheme lz4+append --data ratio:0.2, false",
    "--chip slc --scheme lz4+append --data ratio:0.2 --mode counts, false",
    "--chip slc --scheme delta --churn 0.02, false",
    "--chip slc --scheme auto --churn 0.02, false",
    "--chip nor --scheme lz4+rs, false"
  })
  void onlyProgrammingBytesAgainGoesBeyondWhatTheRulesEnforce(String options, boolean beyond) {
    JsonNode run = json(RUN + options);

    assertThat(figure(run, 0, "inPlaceWrites")).isPositive();
    assertThat(run.at("/results/0/beyondDatasheet").asBoolean()).isEqualTo(beyond);
    assertThat(run.get("assumptions").toString().contains("already programmed")).isEqualTo(beyond);
    assertThat(run.get("assumptions").toString().contains("would allow")).isEqualTo(!beyond);
  }

  @Test
  void registersProgramBytesAgainOnAnyNand() throws IOException {
    Path chip = Files.writeString(folder.resolve("part.toml"), "datasheet = 'X'");

    assertThat(json("register run tabular --writes 9 --chip @", chip).get("assumptions").toString())
        .contains("beyond the datasheet of the X");
  }

  @ParameterizedTest
  @CsvSource({
    "base = 'slc';nop = 8;page-order = 'any', reuse, true",
    "base = 'slc';nop = 8;page-order = 'any', lz4+rs, true",
    "base = 'nor', lz4+rs, false",
    "spare-size = 0;page-size = 512, lz4+rs, false"
  })
  void yourOwnDatasheetIsOfNandWhateverItsNop(String keys, String scheme, boolean beyond)
      throws IOException {
    Path chip =
        Files.writeString(
            folder.resolve("part.toml"), "datasheet = 'X'\n" + keys.replace(';', '\n'));

    JsonNode run = json(RUN.replace("512", "2048") + "--scheme " + scheme + " --chip @", chip);

    assertThat(run.at("/results/0/beyondDatasheet").asBoolean()).isEqualTo(beyond);
  }
}
