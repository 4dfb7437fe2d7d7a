package dev.womsim.tools.cli.run;

import static dev.womsim.tools.cli.Cli.assertRefused;
import static dev.womsim.tools.cli.Cli.figure;
import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.Outside.Ended;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code run} under a chip's rules and faults. */
class RunOnChipsTest {
  private static final String SMALL = "run --blocks 32 --pages-per-block 16 --page-size 512 ";
  private static final String SHORT = SMALL + "--warmup 2000 --writes 4000 --verify ";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "ideal, 7, 10, true",
    "qlc, 7, 10, true",
    "slc-rewrite, 4, 4, true",
    "ideal --nop 2, 2, 2, true",
    "slc, 1, 4, false",
    "mlc, 1, 1, false"
  })
  void rulesLimitWritesInPlaceAndTheReportSaysWhatGoesBeyondADatasheet(
      String chip, int least, int most, boolean beyond) {
    JsonNode run = json(SHORT + "--scheme plain,lz4+append --data ratio:0.1 --chip " + chip);

    // A page that takes n programs has n − 1 writes in place for each placing, moves included.
    double inPlace = figure(run, 1, "inPlaceWrites");
    double placed = 4000 - inPlace;
    assertThat(inPlace)
        .isBetween((least - 1) * placed, (most - 1) * (placed + figure(run, 1, "gcCopies")));
    assertThat(run.at("/results/0/beyondDatasheet").asBoolean()).isFalse();
    assertThat(run.at("/results/1/beyondDatasheet").asBoolean()).isEqualTo(beyond);
    assertThat(run.get("assumptions").toString().contains("goes beyond")).isEqualTo(beyond);
  }

  @Test
  void busyTimeIsTheSumOfTheCountsTimesTheDatasheetsTimes() {
    JsonNode run = json(SHORT + "--chip slc");
    double micros =
        25 * figure(run, 2, "pageReads")
            + 200 * figure(run, 2, "pagePrograms")
            + 700 * figure(run, 2, "erases");
    assertThat(figure(run, 2, "busySeconds")).isEqualTo(micros / 1e6, within(1e-9));
    assertThat(json(SHORT).at("/results/0/busySeconds").isNull()).isTrue();
  }

  @Test
  void lifetimeOfSequentialWritesIsWhatTheBlocksHold() {
    JsonNode run =
        json(
            SMALL
                + "--until-worn --endurance 20 --scheme plain --workload sequential --collector fifo --verify");

    // Each of 512 pages is programmed 21 times; the label moves once a turn, and a few blocks stay
    // erased.
    assertThat(figure(run, 0, "lifetimeHostBytes") / 512).isBetween(20.0 * 511, 21.0 * 511);
    assertThat(figure(run, 0, "lifetimeHostBytes") / 512)
        .isEqualTo(400 + figure(run, 0, "hostWrites"));
    assertThat(figure(run, 0, "blockWear/max")).isEqualTo(20);
    assertThat(run.at("/config/writes").isNull()).isTrue();
  }

  @Test
  void deferralUntilWornIsForEachHostWrite() {
    JsonNode run = json(SMALL + "--until-worn --endurance 30 --wear-spread 0.2 --verify");
    double plain = figure(run, 0, "erases") / figure(run, 0, "hostWrites");
    double coded = figure(run, 2, "erases") / figure(run, 2, "hostWrites");
    assertThat(figure(run, 2, "eraseDeferral"))
        .isEqualTo(plain / coded, within(1e-9))
        .isGreaterThan(2);
  }

  @Test
  void staticLevellingLengthensALifeWithColdData() {
    String run =
        SMALL
            + "--until-worn --endurance 100 --scheme plain --workload hotcold:20/100 --wear-levelling ";
    assertThat(figure(json(run + "static"), 0, "lifetimeHostBytes"))
        .isGreaterThan(1.5 * figure(json(run + "none"), 0, "lifetimeHostBytes"));
  }

  @Test
  void faultsRepeatWithTheSeedAndGiveNoWrongPage() {
    String run =
        SHORT + "--op 1 --churn 0.5 --bit-flips 2e-5 --bad-blocks 2 --erase-failures 0.005";
    JsonNode faulty = json(run);

    assertThat(figure(faulty, 0, "unreadablePages")).isPositive();
    assertThat(figure(faulty, 0, "badBlocks")).isGreaterThan(2);
    assertThat(json(run + " --store file").get("results")).isEqualTo(faulty.get("results"));
    assertThat(json(run.replace("--verify", "")).at("/results/0/erases"))
        .isEqualTo(faulty.at("/results/0/erases"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"nothing", "prefix", "scattered", "nearly-all", "all"})
  void runRecoversFromAPowerCutAndCountsEachWriteOnce(String tear) {
    JsonNode run = json(SHORT + "--churn 0.5 --power-cut 777 --tear " + tear);
    for (int row = 0; row < 3; row++) {
      assertThat(figure(run, row, "hostWrites")).isEqualTo(4000);
    }
    assertThat(run.get("warnings").toString()).doesNotContain("power cut");
  }

  @Test
  void powerCutThatNeverComesGetsAWarning() {
    assertThat(womsim(SHORT + "--scheme plain --power-cut 99999").err())
        .contains("ended before the power cut");
  }

  @Test
  void driveThatWearsOutInMidRunGivesNoFigures() {
    Ended ended = womsim(SHORT + "--endurance 5");
    assertThat(ended.status()).isEqualTo(1);
    assertThat(ended.err()).hasLineCount(1).contains("read-only", "--until-worn");
    assertThat(ended.out()).isEmpty();
  }

  @Test
  void registersRunWhereProgramsAreUnlimitedAndSayWhyNotElsewhere() {
    JsonNode run = json("register run tabular --chip nor --writes 100");
    assertThat(run.at("/config/pageSize").asInt()).isEqualTo(256);
    assertThat(run.get("assumptions").toString()).contains("within the limits");

    Ended ended = womsim("register run tabular --chip slc");
    assertThat(ended.status()).isEqualTo(1);
    assertThat(ended.err()).hasLineCount(1).contains("NOP 4", "single binary cells");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16"})
  void profileInAFileBuildsOnItsBaseAndYieldsToOptions(String charset) throws IOException {
    Path file = folder.resolve("part.toml");
    Files.writeString(
        file,
        """
        # mine
        name = 'X1'
        base = "slc"
        datasheet = "X1A"
        blocks = 24
        pages_per_block = 8
        pageSize = 256
        page-order = "any"
        endurance = 5_000
        erase-micros = 1.5e3
        """
            .replace("\n", "\r\n"),
        Charset.forName(charset));

    JsonNode run = json("run --writes 500 --nop 9 --chip @", file);

    assertThat(
            Stream.of(
                    "chip",
                    "blocks",
                    "pagesPerBlock",
                    "pageSize",
                    "nop",
                    "pageOrder",
                    "endurance",
                    "readMicros",
                    "eraseMicros")
                .map(field -> run.get("config").get(field).asText()))
        .containsExactly("X1", "24", "8", "256", "9", "any", "5000", "25.0", "1500.0");
    assertThat(run.get("assumptions").toString())
        .contains("up to 9 programs in all, which goes beyond the datasheet of the X1A");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          nop = 4 4             | line 1: this is not TOML
          endurence = 3         | did you mean endurance?
          [rules]               | unknown key 'rules'
          nop = "four"          | use a whole number
          nop = 2.5             | use a whole number
          blocks = 99999999999  | below 2^31
          nop = -1              | NOP -1 is impossible
          overwrite = "or"      | "refuse" or "and"
          base = "tlc"          | unknown chip 'tlc'
          read-micros = nan     | is impossible
          name = "a\\nb"        | one line
          `# nothing`           | sets nothing
          """)
  void faultInAProfileIsNamedWithItsFile(String text, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("part.toml"), text);
    assertRefused(womsim("run --chip @", file), "part.toml", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --until-worn                                  | would never end
          --until-worn --endurance 9 --writes 5         | exclude each other
          --until-worn --endurance 9 --data zeros       | would never wear out
          --chip mlc --scheme wom:rs --op 1             | cannot obey chip mlc
          --chip none.toml                              | no such file
          --bad-blocks 9                                | does not fit
          --collector lru                               | unknown collector
          --wear-levelling hard                         | --wear-levelling
          --tear all                                    | add --power-cut
          --power-cut 0                                 | is impossible
          """)
  void badInputGetsOneLineAndStatusTwo(String options, String message) {
    assertRefused(womsim(SMALL + options), message);
  }
}
