package dev.womsim.tools.cli.register;

import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which writes of {@code register run} change the object, and what the others cost. */
class UnchangedWritesTest {
  private static final String SMALL = " --memory heap --pages-per-block 1 --page-size 1024";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "toggle, 1",
    "tabular --bits 2, 2",
    "tromp, 1",
    "timestamp-mw --bits 1 --active-writers 1, 1",
    "cheap-snapshot --bits 1, 1",
    "k-lock-free --bits 1, 1",
    "snapshot --bits 2 --k 3 --active-writers 1, 2"
  })
  void noWriteInTheHistoryRepeatsTheValueOfItsComponent(String object, int bits)
      throws IOException {
    Map<List<Long>, Long> last = new HashMap<>();
    for (JsonNode write : writesOf(object + " --writes 300")) {
      long value = write.get("value").asLong();
      Long before =
          last.put(List.of(write.get("process").asLong(), value >> bits), value % (1 << bits));
      assertThat(value % (1 << bits)).isNotEqualTo(before == null ? 0 : before);
    }
  }

  @Test
  void amountsAreNeverZeroAndTheThresholdIsHalfOfTheirSum() throws IOException {
    assertThat(writesOf("generalized-counter --bits 2 --writes 300"))
        .map(write -> write.get("value").asInt())
        .containsOnly(1, 2, 3);
    assertThat(run("threshold --bits 1 --writes 300").at("/config/threshold").asInt())
        .isEqualTo(150);
  }

  /** An object of m bits that moves one way can change 2^m - 1 times; an agreement once. */
  @ParameterizedTest
  @CsvSource({
    "tabular --bits 1, 0",
    "timestamp-mw --bits 1, 0",
    "counter, 0",
    "modulo-counter --bits 1, 0",
    "max --bits 4 --active-writers 1, 485",
    "min --bits 4 --active-writers 1, 485",
    "max --bits 1, 499",
    "max-unbounded --bits 9 --active-writers 1, 0",
    "min --bits 12 --active-writers 1, 0",
    "circuit --bits 4, 440",
    "safe-agreement, 499"
  })
  void objectChangesAsOftenAsItCanAndTheBaselinesStoreNoMore(String object, long unchanged) {
    JsonNode run = run(object + " --writes 500");
    assertThat(run.findValues("unchangedWrites"))
        .map(JsonNode::asLong)
        .containsExactly(unchanged, unchanged, unchanged);
    assertThat(run.at("/baselines/0/erases").asLong()).isEqualTo(500 - unchanged - 1);
    assertThat(run.get("cellsPerWrite").asDouble())
        .isCloseTo(run.get("cellsUsed").asDouble() / (500 - unchanged), within(1e-9));
  }

  /** Theorem 1 of Aspnes, Censor-Hillel and Yaakobi: a write sets one count cell. */
  @Test
  void tabularSetsAtLeastACellForEachWrite() {
    JsonNode run = json("register run tabular --bits 4 --writes 50000 --readers 0 --memory heap");
    assertThat(run.get("cellsProgrammed").asLong()).isBetween(50_000L, 51_000L);
    assertThat(run.get("cellsPerWrite").asDouble()).isBetween(1.0, 1.1);
  }

  /** Whatever the interleaving: each change of a bit sets a cell, and takes an entry of two. */
  @Test
  void repeatsAmongSeveralWritersAreFreeForTheLogToo() {
    JsonNode run = json("register run tabular-mw --bits 1 --writes 30000 --memory heap");
    long changes = 30_000 - run.get("unchangedWrites").asLong();
    assertThat(run.get("cellsProgrammed").asLong()).isGreaterThan(changes);
    assertThat(run.at("/baselines/1/cellsUsed").asLong()).isEqualTo(2 * changes);
  }

  @Test
  void textAndRowsHaveTheUnchangedWrites() {
    String command = "register run max --bits 4 --active-writers 1 --writes 2000" + SMALL;
    assertThat(womsim(command).out()).contains("2,000 writes (1,985 unchanged)", "the 15 writes");
    List<String[]> rows =
        womsim(command + " --csv -").out().lines().map(line -> line.split(",", -1)).toList();
    int column = List.of(rows.get(0)).indexOf("unchangedWrites");
    assertThat(rows)
        .map(row -> row[column])
        .containsExactly("unchangedWrites", "1985", "1985", "1985");
  }

  @Test
  void forcedRenewalCountsAmongTheStepsOfTheWrites() {
    JsonNode run = run("toggle --readers 0 --writes 100 --renew-every 1");
    // Each program is a step. Only the first of the 101 headers is no part of a write.
    assertThat(100 * run.at("/writeSteps/mean").asDouble())
        .isGreaterThan(run.get("programs").asDouble() - 145);
  }

  private static JsonNode run(String words) {
    return json("register run " + words + SMALL);
  }

  private List<JsonNode> writesOf(String words) throws IOException {
    Path file = folder.resolve("history");
    JsonNode run = json("register run " + words + " --memory heap --history @", file);
    List<JsonNode> writes =
        Files.readAllLines(file).stream()
            .map(Cli::parse)
            .filter(line -> !line.get("op").asText().equals("read"))
            .toList();
    assertThat(writes).hasSize(run.get("writes").asInt());
    assertThat(run.get("unchangedWrites").asLong()).isZero();
    return writes;
  }
}
