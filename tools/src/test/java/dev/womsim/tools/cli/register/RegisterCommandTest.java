package dev.womsim.tools.cli.register;

import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.registers.Design;
import dev.womsim.registers.Registers;
import dev.womsim.tools.Outside.Ended;
import dev.womsim.tools.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegisterCommandTest {
  @TempDir Path folder;

  static Stream<String> sound() {
    return Registers.all().stream()
        .filter(design -> !design.isBroken() && !design.isConstruction())
        .map(Design::name);
  }

  static Stream<Arguments> constructions() {
    return Registers.all().stream()
        .filter(Design::isConstruction)
        .flatMap(
            design ->
                Stream.of("heap", "flash").map(memory -> Arguments.of(design.name(), memory)));
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("constructions")
  void constructionRunsOnRealThreads(String name, String memory) {
    boolean sound = !Registers.named(name).isBroken();
    // Each of its writes takes a blockful of cells or two, so a tenth renews often enough.
    int writes = name.equals("k-lock-free") && memory.equals("flash") ? 400 : 4000;
    JsonNode run =
        json(
            "register run "
                + name
                + " --writes "
                + writes
                + " --page-size 8 --memory "
                + memory
                + (name.equals("modulo-counter") ? " --bits 4" : "")
                + (sound ? " --verify" : ""));
    assertThat(run.get("verified").asBoolean()).isEqualTo(sound);
    assertThat(run.get("writes").asLong()).isEqualTo(writes);
    assertThat(run.get("erases").asLong() > 0)
        .as("base registers renew on flash alone")
        .isEqualTo(memory.equals("flash"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"heap", "flash"})
  void valuesOfThousandsOfBitsComeBackWhole(String memory) {
    JsonNode run =
        json(
            "register run buffered --bits 4096 --k 32 --writes 300 --pages-per-block 1 --blocks 2 --verify --memory "
                + memory);
    assertThat(run.get("verified").asBoolean()).isTrue();
    assertThat(run.at("/writeSteps/mean").asDouble()).isGreaterThan(4096 / 32);
    assertThat(run.at("/baselines/0/cellsPerWrite").asDouble()).isEqualTo(4096);
    assertThat(run.get("warnings").toString().contains("begins in a blank block"))
        .isEqualTo(memory.equals("flash"));
  }

  @Tag("slow")
  @Test
  void trompIsExhaustiveForTwoWritesAndTwoReadsAndMore() {
    JsonNode check = json("register check tromp");
    assertThat(check.get("exhaustive").asBoolean()).isTrue();
    assertThat(check.findValuesAsText("script")).contains("w1,w0/r,r");
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("sound")
  void realThreadsOnAMappedImageMeetTheClaimAcrossRenewals(String name) {
    // The forced renewals are for the objects whose cells never run out.
    JsonNode run =
        json("register run " + name + " --writes 20000 --page-size 256 --renew-every 500 --verify");
    assertThat(run.get("verified").asBoolean()).isTrue();
    assertThat(run.at("/config/memory").asText()).isEqualTo("flash");
    assertThat(run.get("writes").asLong()).isEqualTo(20_000);
    assertThat(run.get("reads").asLong()).isPositive();
    assertThat(run.get("erases").asLong()).isGreaterThanOrEqualTo(40);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "tabular --bits 4, 1.05",
    "tabular-mw --bits 2 --writers 4, 2.2",
    "tabular-mw --bits 2 --writers 4 --active-writers 1, 2.2"
  })
  void aMillionWritesTakeAboutTheCellsOfTheTheorems(String object, double most) {
    JsonNode run = json("register run " + object + " --writes 1000000 --memory heap");
    assertThat(run.get("cellsPerWrite").asDouble()).isBetween(1.0, most);
    assertThat(run.get("cellsUsed").asLong()).isGreaterThan(run.get("cellsProgrammed").asLong());
    assertThat(run.get("cellsUsed").asLong())
        .as("each erased block was nearly all taken")
        .isGreaterThan(run.get("erases").asLong() * 260_000);
  }

  @Test
  void baselinesCostWhatArithmeticSays() {
    JsonNode baselines =
        json("register run timestamp --bits 7 --writes 1000 --pages-per-block 1 --page-size 64")
            .get("baselines");
    assertThat(baselines.findValuesAsText("name"))
        .containsExactly("erase-every-write", "append-log");
    // A block of 512 cells holds 64 entries of 8, so the log is in its 16th block.
    assertThat(baselines.findValuesAsText("erases")).containsExactly("999", "15");
    assertThat(baselines.findValuesAsText("cellsPerWrite")).containsExactly("7.0", "8.0");
  }

  @Test
  void wideValuesOnNorAreComparedInErasesAndInTime() {
    JsonNode run =
        json("register run wide --bits 64 --chip nor --writes 10000 --memory heap --verify");
    JsonNode log = run.at("/baselines/1");

    assertThat(run.get("verified").asBoolean()).isTrue();
    assertThat(5 * run.get("erases").asLong()).isBetween(1L, log.get("erases").asLong());
    // One entry in 32 lies across two pages.
    assertThat(log.get("programs").asLong()).isBetween(10_000L, 10_320L);
    for (JsonNode row : List.of(run, log)) {
      assertThat(row.get("busySeconds").asDouble())
          .isCloseTo(
              row.get("programs").asLong() * 400e-6 + row.get("erases").asLong() * 45e-3,
              within(1e-9));
    }
    assertThat(run.at("/lowerBound/cellsPerWrite").asDouble())
        .isBetween(4.0, run.get("cellsPerWrite").asDouble());
  }

  @Test
  void progressIsCheckedWhereItIsClaimedOrAskedFor() {
    assertThat(json("register check min").at("/starvation/readSteps").asInt()).isEqualTo(8);
    assertThat(json("register check tabular --script w1/r").get("starvation").isNull()).isTrue();

    Ended starved = womsim("register check tabular --script w1/r --wait-free");
    assertThat(starved.status()).isEqualTo(1);
    assertThat(starved.err()).hasLineCount(1).contains("not wait-free");
  }

  @Test
  void readStepsAreCountedForEachOperation() {
    JsonNode run = json("register run max --bits 20 --writes 2000");
    assertThat(run.get("readSteps")).hasToString("{\"mean\":20.0,\"max\":20}");
    assertThat(run.at("/config/pagesPerBlock").asInt()).as("grown to hold the tree").isEqualTo(64);
  }

  @Test
  void historyIsJsonLinesOnOneClock() throws IOException {
    Path file = folder.resolve("history.jsonl");
    JsonNode run =
        json("register run counter --writers 3 --readers 1 --writes 100 --history @", file);

    List<JsonNode> lines = Files.readAllLines(file).stream().map(Cli::parse).toList();

    assertThat(lines).hasSize(100 + run.get("reads").asInt());
    assertThat(lines.get(0).fieldNames())
        .toIterable()
        .containsExactly("process", "op", "value", "call", "return");
    assertThat(lines).filteredOn(line -> line.get("op").asText().equals("increment")).hasSize(100);
    assertThat(lines.stream().flatMap(line -> Stream.of(line.get("call"), line.get("return"))))
        .doesNotHaveDuplicates();
    assertThat(lines.get(lines.size() - 1).toString())
        .contains("\"process\":3,\"op\":\"read\",\"value\":100");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "naive-rs",
        "naive-rs --renew-every 1",
        "tabular-single-pass",
        "generalized-counter --consistency linearizable",
        "tromp-without-1",
        "tromp-without-3",
        "tromp-without-5",
        "tromp-without-6",
        "forwarding",
        "silent-readers",
        "regular-tree --consistency linearizable",
        "atomic-tree --base regular"
      })
  void violationExitsWithOneAndPrintsTheCommandThatRepeatsIt(String subject) {
    Ended found = womsim("register check " + subject);
    assertThat(found.status()).isEqualTo(1);
    assertThat(found.err()).hasLineCount(1).contains("not linearizable");

    String command =
        found.out().substring(found.out().indexOf("womsim ") + "womsim ".length()).strip();
    Ended repeated = womsim(command + " --json -");

    assertThat(repeated.status()).isEqualTo(1);
    assertThat(repeated.err()).isEqualTo(found.err());
    assertThat(command).endsWith(Cli.parse(repeated.out()).get("violation").asText());
  }

  @Test
  void smallCaseIsExhaustiveAndALargeOneSaysThatItIsNot() {
    JsonNode small = json("register check max --writers 2 --writes 1");
    assertThat(small.get("exhaustive").asBoolean()).isTrue();
    assertThat(small.get("violation").isNull()).isTrue();
    JsonNode large =
        json("register check timestamp-mw --writers 3 --writes 4 --states 1000 --schedules 200");
    assertThat(large.get("exhaustive").asBoolean()).isFalse();
    assertThat(large.get("schedules").asLong()).isGreaterThan(200);
  }

  @Test
  void scriptGetsCellsForItsWritesOrIsToldThatItHadNone() {
    String check =
        "register check max-unbounded --bits 8 --script w100/w200/r --states 1000 --schedules 10";
    assertThat(json(check).at("/cases/0/ranOutOfCells").asBoolean()).isFalse();
    assertThat(womsim(check + " --cells 60").out()).contains("writes ran out of cells");
  }

  @Test
  void listHasTheNamesThatScriptsRelyOn() {
    JsonNode registers = json("register list").get("registers");
    assertThat(registers.findValuesAsText("name"))
        .contains(
            "one-shot",
            "toggle",
            "tabular",
            "tabular-mw",
            "safe-agreement",
            "timestamp",
            "timestamp-swsr",
            "timestamp-mw",
            "naive-rs",
            "max",
            "max-unbounded",
            "max-snapshot",
            "max-probabilistic",
            "min",
            "counter",
            "generalized-counter",
            "threshold",
            "circuit",
            "cheap-snapshot");
    assertThat(registers.findValuesAsText("progress"))
        .hasSameSizeAs(registers)
        .contains("wait-free", "lock-free");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          run abacus                                    | unknown register 'abacus'
          run tabular --writers 2                       | room for one writer
          run timestamp-swsr --readers 2                | room for one reader
          run tabular --bits 0                          | bits 0 is impossible
          run naive-rs --bits 3                         | holds 2 bits
          run max --bits 40                             | needs at least 1,099,511,627,775 cells
          run max-unbounded --bits 40 --writes 9        | even a fresh block is too small
          run cheap-snapshot --bits 16                  | fewer bits or writers
          run max --writes 0                            | --writes 0 is impossible
          run max --writes 99999999 --verify            | with a history
          run max --active-writers 5                    | use 1 to 4
          run max --blocks 1                            | --blocks 1 is impossible
          run max --threshold 5                         | with 'threshold' alone
          run max --history no/such/folder/h            | cannot be written
          run atomic-tree --bits 32                     | needs about 6.1e+18 base registers
          run atomic-tree --bits 16 --k 1               | needs 8,589,934,591 base registers
          run regular-tree --bits 4096                  | over 1e308 base registers
          run regular-tree --bits 20                    | or the heap
          run k-lock-free --writers 3 --k 4             | use 1 to 3
          run k-lock-free --bits 16                     | pass the 63 of a read
          run tromp --bits 2                            | room for 1 bit
          run tabular --bits 64                         | 'buffered' for any width
          run tabular --k 2                             | has no k
          run tromp --renew-every 5                     | on write-once cells
          run wide --bits 65                            | room for 64 bits
          check tromp --renew-every 1                   | on write-once cells
          check tabular --base safe                     | has no base registers
          check snapshot --writers 2 --base safe        | can only be atomic
          check max --script w9/r --bits 2              | use 0 to 3
          check max --script x                          | not an operation of a script
          check max --script w1/r --schedule 0x99       | is not one that p0 can take
          check max --schedule 0                        | add --script
          check max --script w1/r --writers 2           | exclude each other
          check max --cells 2                           | needs at least 7 cells
          check tabular --consistency monotone          | means nothing for tabular
          """)
  void badInputGetsOneLineAndStatusTwo(String arguments, String message) {
    Cli.assertRefused(womsim("register " + arguments), message);
  }
}
