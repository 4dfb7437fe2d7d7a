package dev.womsim.tools.cli;

import static dev.womsim.tools.cli.Cli.assertRefused;
import static dev.womsim.tools.cli.Cli.figure;
import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.Outside;
import dev.womsim.tools.Outside.Ended;
import dev.womsim.tools.cli.console.LineProgress;
import dev.womsim.tools.progress.Progress;
import dev.womsim.tools.sweep.PlanFile;
import dev.womsim.tools.sweep.PointKind;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
  static final String SMALL =
      "blocks = 24\npages-per-block = 8\npage-size = 256\nwarmup = 1e3\nwrites = 2000\ncell-wear = false\n";

  private static final String RUN =
      "run --blocks 24 --pages-per-block 8 --page-size 256 --warmup 1000 --writes 2000 --no-cell-wear ";

  @TempDir Path folder;

  @Test
  void pointsAreWhatRunGivesAndRowsAreTheirMeans() throws IOException {
    JsonNode results =
        sweep(
            SMALL
                + "op = [0.3, 0.6]\ngc = ['greedy', 'fifo']\nscheme = ['plain', 'delta']\nseeds = [4, 9]\nverify = true");

    List<JsonNode> runs =
        Stream.of(4, 9)
            .map(
                seed ->
                    json(RUN + "--op 0.6 --gc greedy --scheme plain,delta --verify --seed " + seed))
            .toList();
    assertThat(results.get("points")).hasSize(8);
    assertThat(results.at("/points/5/report/results")).isEqualTo(runs.get(1).get("results"));
    double one = figure(runs.get(0), 1, "gcCopies");
    double other = figure(runs.get(1), 1, "gcCopies");
    JsonNode row = results.at("/rows/5");
    assertThat(Stream.of("op", "collector", "scheme", "seeds").map(name -> row.get(name).asText()))
        .containsExactly("0.6", "greedy", "delta", "2");
    assertThat(row.get("gcCopies").asDouble()).isEqualTo((one + other) / 2).isNotEqualTo(one);
    assertThat(row.get("gcCopies.ci95").asDouble())
        .isCloseTo(12.706 * Math.abs(one - other) / 2, withinPercentage(0.01));
    assertThat(Files.readAllLines(out("results.csv")))
        .hasSize(9)
        .first()
        .asString()
        .startsWith("op,collector,scheme,seeds,hostWrites,hostWrites.ci95,");
  }

  @Test
  void everyNumberOfAReportCanBeDrawn() {
    assertThat(
            numbersIn(
                json(RUN.replace(
                        "--warmup 1000 --writes 2000 --no-cell-wear",
                        "--chip slc-rewrite --until-worn --endurance 6 --errors mlc-3x --ecc bch:2/512 --write-rate 1MB/day"))
                    .at("/results/2")))
        .filteredOn(name -> !name.endsWith("Ci95"))
        .containsExactlyInAnyOrderElementsOf(PointKind.RUN.figures());
    assertThat(
            numbersIn(json("register run one-shot --writes 300"))
                .filter(name -> !name.startsWith("config")))
        .isSubsetOf(PointKind.REGISTER_RUN.figures())
        .hasSizeGreaterThan(12);
  }

  @Test
  void onlyNewChangedOrDamagedPointsAreRunAgain() throws IOException {
    Path trace = Files.writeString(folder.resolve("t"), "0 0 0 8 0\n1 0 8 8 0\n");
    String plan = SMALL + "trace = 't'\nscheme = 'plain'\nop = ";
    assertThat(kept(plan + "[0.3, 0.6]")).isZero();
    assertThat(kept(plan + "[0.3, 0.4, 0.60]")).isEqualTo(2);
    try (Stream<Path> points = Files.list(out("points"))) {
      Files.writeString(points.findFirst().orElseThrow(), "{\"status\": 0, \"rep");
    }
    assertThat(kept(plan + "[0.3, 0.4, 0.6]")).isEqualTo(2);
    assertThat(kept(plan + "[0.3, 0.4, 0.6]\nchurn = 0.5")).isZero();

    FileTime time = Files.getLastModifiedTime(trace);
    Files.setLastModifiedTime(Files.writeString(trace, "0 0 0 8 0\n1 0 0 8 0\n"), time);
    assertThat(kept(plan + "[0.3, 0.4, 0.6]")).isZero();
  }

  @Test
  void pointThatCannotRunHasItsReasonAndStopsNoOther() throws IOException {
    String plan = SMALL + "op = [0.3, 1.5]\nscheme = [['plain', 'wom:rs'], ['plain']]";
    JsonNode rows = sweep(plan).get("rows");

    assertThat(rows.findValuesAsText("scheme"))
        .containsExactly("null", "plain", "plain", "wom:rs", "lz4+append", "lz4+pack", "plain");
    assertThat(rows.at("/0/error").asText()).contains("wom:rs does not fit");
    assertThat(kept(plan)).isEqualTo(4);
    assertThat(Cli.parse(start(plan, "--retry --no-page --json -").out()).get("kept").asInt())
        .isEqualTo(3);
    assertThat(start("blocks = 'many'", "--no-page").status()).isEqualTo(1);
  }

  @Test
  void placeWhereSomeSeedsFailHasNoMean() throws IOException {
    assertThat(
            start(
                    SMALL + "scheme = 'plain'\nerase-failures = 0.003\nop = 0.2\nseeds = 8",
                    "--no-page")
                .status())
        .isEqualTo(1);
    JsonNode row = Cli.parse(Files.readString(out("results.json"))).at("/rows/0");
    assertThat(row.get("seeds").asInt()).isBetween(1, 7);
    assertThat(row.get("erases").isNull()).isTrue();
  }

  @Test
  void pointThatHadNoRoomIsTriedByEachSweep() throws IOException {
    String plan =
        SMALL.replace("blocks = 24", "blocks = [24, 16000000]")
            + "store = 'heap'\nscheme = 'plain'";
    assertThat(sweep(plan).at("/rows/1/error").asText()).contains("GiB are free");
    assertThat(kept(plan)).isEqualTo(1);
  }

  @Test
  void devicesMayBeKeptTogetherAndATableKeepsItsName() throws IOException {
    Files.writeString(folder.resolve("t"), "0 0 0 8 0\n1 1 0 8 0\n2 2 0 8 0\n");
    Files.writeString(folder.resolve("rs"), "00 000 111\n10 100 011\n01 010 101\n11 001 110\n");
    JsonNode results = sweep(SMALL + "trace = 't'\ndevice = '0;2'\nscheme = 'lz4+table:rs'");
    assertThat(results.at("/points/0/report/config/devices"))
        .map(JsonNode::asText)
        .containsExactly("0", "2");
    assertThat(results.at("/rows/0/scheme").asText()).isEqualTo("lz4+table:rs");
  }

  @Test
  void registersAreSweptToo() throws IOException {
    JsonNode rows =
        sweep("register = 'timestamp'\nbits = [2, 8]\nreaders = 0\nwrites = 500").get("rows");
    // A write takes a cell for each of its bits, and others that do not depend on them.
    assertThat(rows.at("/1/cellsPerWrite").asDouble() - rows.at("/0/cellsPerWrite").asDouble())
        .isEqualTo(6, within(0.05));
  }

  @Test
  void pageHasAChartForEachPlaceAndKeepsNamesAsText() throws IOException {
    Outside.fonts();
    Files.writeString(folder.resolve("=a<b>"), "0 0 0 8 0\n");
    String plan =
        SMALL
            + "title = '<i>'\ntrace = ['=a<b>', '-missing']\nop = [0.3, 0.6]\nscheme = ['plain', 'delta']\ny = 'erases'\n";
    assertThat(start(plan + "churn = [0.5, 1]", "").status()).isZero();

    assertThat(out("figures").toFile().list())
        .containsExactlyInAnyOrder("erases-1.svg", "erases-1.png", "erases-2.svg", "erases-2.png");
    assertThat(Files.readString(out("report.html")))
        .contains("&lt;i&gt;", "=a&lt;b&gt;", "no such file")
        .doesNotContain("<i>", "<b>");
    assertThat(Files.readAllLines(out("results.csv")).stream().skip(1))
        .isNotEmpty()
        .allMatch(line -> line.matches("\"?'[=-].*"));

    start(plan, "");
    assertThat(out("figures").toFile().list())
        .containsExactlyInAnyOrder("erases.svg", "erases.png");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      pages-per-blok = 8                    | unknown key 'pages-per-blok'; did you mean pages-per-block?
      register = 'max'/op = 1               | unknown key 'op'
      y = 'erasses'                         | did you mean erases?
      op = [1, 2]/x = 'nop'                 | did you mean op?
      [grid]/op = [1, 2]                    | in no [table]
      op = []                               | empty list
      op = [0.5, 0.50]                      | a value twice
      op = inf                              | a number or text
      verify = 'yes'                        | true or false
      gc = 'fifo'/collector = 'greedy'      | collector is given twice
      seeds = [1, 1]                        | different whole numbers
      seeds = 60000/op = [1, 2]             | limit of 100000 points
      image = 'a.img'                       | writes its own files
      command = 'register run'              | names no register
      reference = 'lambert'                 | against op
      op = [1, 2                            | this is not TOML
      """)
  void wrongPlanIsRefusedBeforeAnyWork(String plan, String cause) throws IOException {
    assertRefused(start(plan.replace('/', '\n'), ""), "plan.toml", cause);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void filesOfAnotherOwnerAreNotReplaced() throws IOException {
    Files.createDirectory(folder.resolve("out"));
    Files.writeString(out("results.csv"), "mine");
    assertRefused(start("op = 1", "--no-page"), "results.csv", "no earlier output", "--force");
    assertThat(out("results.csv")).hasContent("mine");
  }

  @ParameterizedTest
  @ValueSource(strings = {"write-amplification", "where-schemes-win", "register-space-and-steps"})
  void examplePlanHasOnlyOptionsThatItsCommandTakes(String name) throws IOException {
    assertThat(PlanFile.read(Outside.PROJECT.resolve("docs/plans/" + name + ".toml")).points())
        .hasSizeGreaterThan(10)
        .first()
        .satisfies(
            point ->
                Main.commandLine()
                    .parseArgs(PointCommands.wordsOf(point.task()).toArray(String[]::new)));
  }

  @Test
  void logGetsTheTimeLeftAtThePaceSoFar() {
    StringWriter log = new StringWriter();
    Iterator<Long> seconds = List.of(100L, 105L, 130L).iterator();
    Progress progress =
        new LineProgress(new PrintWriter(log), () -> seconds.next() * 1_000_000_000);
    progress.begin("points", 10);
    progress.advance(1);
    progress.advance(1);
    assertThat(log.toString()).isEqualToIgnoringNewLines("2 of 10 points, about 0:02:00 left");
  }

  private static Stream<String> numbersIn(JsonNode object) {
    return object
        .propertyStream()
        .flatMap(
            field ->
                field.getValue().isNumber()
                    ? Stream.of(field.getKey())
                    : numbersIn(field.getValue()).map(name -> field.getKey() + "." + name));
  }

  private int kept(String plan) throws IOException {
    Ended ended = start(plan, "--no-page --json -");
    assertThat(ended.status()).as(ended.err()).isZero();
    return Cli.parse(ended.out()).get("kept").asInt();
  }

  private JsonNode sweep(String plan) throws IOException {
    assertThat(kept(plan)).isZero();
    return Cli.parse(Files.readString(out("results.json")));
  }

  private Ended start(String plan, String options) throws IOException {
    return womsim(
        "sweep @ --out @ " + options,
        Files.writeString(folder.resolve("plan.toml"), plan),
        folder.resolve("out"));
  }

  private Path out(String name) {
    return folder.resolve("out").resolve(name);
  }
}
