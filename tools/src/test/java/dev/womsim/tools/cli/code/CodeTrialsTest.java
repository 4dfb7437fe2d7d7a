package dev.womsim.tools.cli.code;

import static dev.womsim.tools.cli.Cli.assertRefused;
import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.Outside.Ended;
import dev.womsim.tools.cli.Cli;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code code verify}, {@code measure}, {@code encode} and {@code decode}, and tables in files. */
class CodeTrialsTest {
  private static final String RIVEST_SHAMIR = "00 000 111\n10 100 011\n01 010 101\n11 001 110\n";

  @TempDir Path folder;

  /** The papers give 1 + v/4 for the linear code, and 2^(r−2) + 2 for Hamming codes from r = 4. */
  @ParameterizedTest
  @CsvSource({
    "rs, 2",
    "hamming:3, 3",
    "hamming:4, 6",
    "linear:3, 3",
    "linear:4, 5",
    "womv:1, 15",
    "womv:2, 5",
    "womv:3, 2",
    "tabular:2:4:3, 8"
  })
  void verifyProvesTheSureWritesAndBreaksOneMore(String code, int writes) {
    JsonNode verdict = json("code verify " + code);
    assertThat(verdict.get("writes").asInt()).isEqualTo(writes);
    assertThat(verdict.get("exhaustive").asBoolean()).isTrue();

    Ended more = womsim("code verify " + code + " --json - --writes " + (writes + 1));
    assertThat(more.status()).isEqualTo(1);
    List<String> sequence = new ArrayList<>();
    Cli.parse(more.out()).at("/failure/sequence").forEach(value -> sequence.add(value.asText()));
    assertThat(womsim("code trace " + code + " " + String.join(" ", sequence)).err())
        .contains("write " + (writes + 1) + " (");
  }

  @Tag("slow")
  @Test
  void reedMullerHas5065FirstPatternsAndItsPublishedRate() {
    assertThat(json("code verify rm").get("firstWritePatterns").asInt()).isEqualTo(5065);
    JsonNode measured = json("code measure rm --pages 5");
    assertThat(measured.get("sumRate").asDouble()).isEqualTo(1.4566, within(5e-5));
    assertThat(measured.get("failedPages").asInt()).isZero();
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"2, 1.4753", "3, 1.78", "4, 2.04"})
  void polarReachesItsRateWithAtMostOnePercentFailing(int writes, double rate) {
    JsonNode measured = json("code measure polar:" + writes + " --pages 1000");
    assertThat(measured.get("cellsPerPage").asInt()).isEqualTo(32_768);
    assertThat(measured.get("writes").asInt()).isEqualTo(writes);
    assertThat(measured.get("sumRate").asDouble()).isGreaterThan(rate);
    assertThat(measured.get("failedPages").asInt()).isLessThanOrEqualTo(10);
  }

  @Test
  void writesPastWhatACodeTakesFailAndSamplingIsCalledThat() {
    assertThat(json("code measure polar:2 --writes 3 --pages 9").get("failedPages").asInt())
        .isEqualTo(9);
    assertThat(json("code measure rs --writes 5 --pages 5").get("sumRate").isNull()).isTrue();
    assertThat(json("code verify polar:8 --samples 5").get("verified").isNull()).isTrue();
    assertThat(womsim("code verify polar:8 --samples 5").out()).contains("Sampled, not proved");
    assertThat(womsim("code verify polar:8 --samples 5 --writes 10").status()).isEqualTo(1);
  }

  @Test
  void capacityOfManyLevelsIsThatOfTheirRisingSequences() {
    // Two writes on 16 levels: 136 pairs that do not fall.
    assertThat(json("code measure womv:3 --pages 1").get("shareOfCapacity").asDouble())
        .isEqualTo(6 / (Math.log(136) / Math.log(2)), within(1e-12));
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"plain", "spreadsheet"})
  void tableOfRivestAndShamirBehavesAsTheirCode(String style) throws IOException {
    Path file = folder.resolve("rs.txt");
    if (style.equals("plain")) {
      Files.writeString(file, "# Table 1\n" + RIVEST_SHAMIR);
    } else {
      Files.writeString(
          file,
          "data;first;second\r\n" + RIVEST_SHAMIR.replace(' ', ';').replace("\n", "\r\n"),
          StandardCharsets.UTF_16);
    }
    assertThat(json("code verify table:@", file).get("writes").asInt()).isEqualTo(2);
    assertThat(json("code trace table:@ 10 01", file).get("steps"))
        .isEqualTo(json("code trace rs 10 01").get("steps"));
    String run =
        "run --blocks 16 --pages-per-block 9 --page-size 128 --op 1.5 --data random --writes 500 --verify --scheme wom:";
    assertThat(json(run + "table:@", file).at("/results/0/erases"))
        .isEqualTo(json(run + "rs").at("/results/0/erases"));
  }

  @Test
  void tableChoosesTheWordWithAFuture() throws IOException {
    // For 1, the lighter 1000 is a dead end, and 0011 goes on to 0111.
    Path file = Files.writeString(folder.resolve("code"), "writes 2\n0 0000 0111\n1 1000 0011\n");
    assertThat(json("code verify table:@", file).get("verified").asBoolean()).isTrue();
  }

  @Test
  void wrongTableIsRejectedWithASequence() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("code"),
            RIVEST_SHAMIR.replace("011", "x").replace("101", "011").replace("x", "101"));
    Ended ended = womsim("code verify table:@", file);
    assertThat(ended.status()).isEqualTo(1);
    assertThat(ended.out().replace('\n', ' '))
        .containsPattern("in the sequence (01 10|10 01), write 2 does not fit");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 00 11/1 01 11   | line 2: the word 11 stands for two values
          0 00/1 1          | line 2: the word 1 has not the 2 digits
          00 000/01 010     | the value 10 has no word
          0 00/1 0x         | '0x' is no word
          0 00/1            | line 2: give a value and then its words
          writes two/0 0/1 1 | line 1: give the sure writes
          hello             | it has no words
          """)
  void malformedTableIsRefusedWithItsLine(String text, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("code"), text.replace('/', '\n'));
    assertRefused(womsim("code verify table:@", file), message);
  }

  @ParameterizedTest
  @CsvSource({"rs, 2", "rm, 2", "hamming:3, 3", "polar:3, 3", "womv:2, 5"})
  void fileOfCellsTakesTheSureWritesAndThenStaysAsItIs(String code, int writes) throws IOException {
    Path data = folder.resolve("data");
    Path cells = folder.resolve("cells");
    Path found = folder.resolve("found");
    Random random = new Random(1);
    for (int write = 0; write <= writes; write++) {
      byte[] bytes = new byte[20_001 - write];
      random.nextBytes(bytes);
      Files.write(data, bytes);
      byte[] before = write == 0 ? new byte[0] : Files.readAllBytes(cells);

      Ended ended =
          womsim(
              "code encode " + code + " --input @ --output @" + (write == 0 ? "" : " --over @"),
              data,
              cells,
              cells);

      assertThat(ended.status()).isEqualTo(write < writes ? 0 : 1);
      if (write == writes) {
        assertThat(cells).hasBinaryContent(before);
      } else {
        json("code decode " + code + " --input @ --output @", cells, found);
        assertThat(found).hasSameBinaryContentAs(data);
      }
    }
    assertThat(womsim("code decode linear:4 --input @ --output @", cells, found).err())
        .contains("hold no data");
    assertRefused(womsim("code encode rs --input @ --output @", data, data), "would overwrite");
  }
}
