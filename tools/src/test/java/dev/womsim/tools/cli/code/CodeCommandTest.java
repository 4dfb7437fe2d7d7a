package dev.womsim.tools.cli.code;

import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.Outside.Ended;
import dev.womsim.tools.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodeCommandTest {
  @Test
  void traceShowsThePapersExample() {
    assertThat(womsim("code trace rs 10 01").out()).containsSubsequence("10", "100", "01", "101");
    assertThat(json("code trace rs 10 01").get("steps"))
        .hasToString("[{\"data\":\"10\",\"cells\":\"100\"},{\"data\":\"01\",\"cells\":\"101\"}]");
  }

  @Test
  void writeThatDoesNotFitFailsAfterThoseThatDo() {
    Ended ended = womsim("code trace rs 10 01 11 00 --json -");
    assertThat(ended.status()).isEqualTo(1);
    assertThat(ended.err()).hasLineCount(1).contains("write 3 (11) does not fit");
    assertThat(Cli.parse(ended.out()).get("steps")).hasSize(2);
  }

  @Test
  void listGivesThePublishedRate() {
    JsonNode rs = json("code list").at("/codes/0");
    assertThat(rs.get("name").asText()).isEqualTo("rs");
    assertThat(rs.get("sumRate").asDouble()).isCloseTo(1.333, within(0.001));
    assertThat(rs.get("shareOfCapacity").asDouble()).isCloseTo(1.333 / 1.585, within(0.001));
    assertThat(womsim("code list").out()).contains("tabular:M:K:L");
  }

  @ParameterizedTest
  @CsvSource({
    "code trace rs 101, give 2 digits",
    "code trace rs 12, each 0 or 1",
    "code trace rs, BITS",
    "code trace rot13 10, unknown code",
    "code, subcommand",
    "codes, did you mean code"
  })
  void badInputGetsOneLineAndStatusTwo(String command, String message) {
    Cli.assertRefused(womsim(command), message);
  }
}
