package dev.womsim.tools.cli.run;

import static dev.womsim.tools.cli.Cli.assertRefused;
import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.Outside;
import dev.womsim.tools.Outside.Ended;
import dev.womsim.tools.cli.Cli;
import dev.womsim.tools.trace.Samples;
import dev.womsim.tools.trace.Trace;
import dev.womsim.tools.trace.TraceSummary;
import dev.womsim.tools.trace.request.Reading;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files in forms that people have are read right, or get a hint that leads there. */
class TraceKindsTest {
  private static final String QUICK = " --scheme plain --mode counts --warmup 0 --writes 10";

  @TempDir Path folder;

  static Stream<Arguments> cases() throws IOException {
    return Files.readAllLines(Samples.file("expected.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(cells -> Arguments.of(cells[0], cells[1], cells[2] + " " + cells[3]));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void fileHasItsCountsWithItsOptionsOrWithThoseThatAreProposed(
      String name, String options, String expected) {
    Path file = Samples.file(name);
    assertThat(written(file, options)).isEqualTo(expected);
    if (!options.isEmpty()) {
      assertThat(written(file, hintIn(womsim("trace info @", file)))).isEqualTo(expected);
    }
  }

  @Test
  void runNamesTheUnitBeforeItStartsAndWhenItIsRefusedForItsSize() {
    Path file = Samples.file("five-in-bytes.trace");
    assertRefused(womsim("run @ --blocks 8", file), "raise or leave out --blocks", "--unit 1");

    assertThat(Cli.onATerminal(("run " + file + QUICK).split(" ", -1)))
        .startsWith("warning: ")
        .containsOnlyOnce("--unit 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1,web,0,Write,%d,%d,1 | 512  | 1    | --offset-unit 512
      1,web,0,Write,%d,%d,1 | 1    | 512  | --size-unit 512
      0,%d,%d,w,0.1         | 512  | 512  | --size-unit 512
      0.1 0 %d %d 0         | 512  | 1    | --size-unit 1
      0.1 0 %d %d 0         | 4096 | 512  | --offset-unit 4096
      8,0 1 1 0.1 7 D W %d + %d [a] | 512 | 4096 | --size-unit 4096
      """)
  void sequentialRunsTellOtherUnitsInAnyFormat(
      String form, int offsetUnit, int sizeUnit, String option) throws IOException {
    StringBuilder text = new StringBuilder();
    long bytes = 0;
    for (int i = 0; i < 30; i++) {
      int size = 4096 * (1 + i % 3);
      text.append(form.formatted((4096 + bytes) / offsetUnit, size / sizeUnit)).append('\n');
      bytes += size;
    }
    Path file = write(text.toString());

    assertRefused(womsim("trace info @", file), "give " + option + ", or else");
    assertThat(written(file, option)).isEqualTo("30 " + bytes);
    assertThat(womsim("trace info @ " + option, file).err()).isEmpty();
  }

  @Test
  void stridesAndRemapsAreNoCauseForDoubt() {
    assertThat(womsim("trace info @", Samples.file("blkparse-queue-only.txt")).err())
        .hasLineCount(1)
        .contains("Q events");
    assertThat(womsim("trace info @", Samples.file("blkparse-remapped.txt")).err()).isEmpty();
  }

  @Test
  void namesOutrankThePlacesOfAKnownFormat() throws IOException {
    assertThat(counts("device_id,opcode,size,address,timestamp\n3,W,8192,4096,1\n", ""))
        .isEqualTo("table 1 0 1 0 8192 1");
    assertThat(counts("pid,op,offset,size,time\n3,W,0,4096,1\n4,W,0,4096,2\n", ""))
        .isEqualTo("table 2 0 2 0 8192 1");
    assertThat(counts("dev,op,lba,sectors,time\n3,W,0,8,1\n", ""))
        .isEqualTo("table 1 0 1 0 4096 1");
    assertRefused(
        womsim("trace info @", write("op,lba,size\nW,24,8\nW,800,16\n")), "--size-unit 512");
    assertRefused(
        womsim("trace info @", write("action,rwbs,sector,bytes\nQ,W,8,4096\nD,W,8,4096\n")),
        "--where 1=D");
  }

  @Test
  void otherOperationsAreReadsOrElseSkippedAndCounted() throws IOException {
    String text = "put|1000|200\nget|0|200\nlock|0|0\nfree|0|1000\n";
    String options = "--columns op=1,offset=2:hex,size=3:hex --write-is PUT --trim-is free";

    assertRefused(
        womsim("trace info @ " + options, write(text + "Total|2000|1400")), "row of totals");
    assertThat(counts(text, options)).isEqualTo("table 4 2 1 1 512 1");
    assertThat(counts(text, options + " --read-is get")).isEqualTo("table 3 1 1 1 512 1");
    assertThat(
            json("trace info @ --read-is get " + options, write(text)).get("skippedLines").asInt())
        .isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --columns op=1,offset=2,size=3 --where 1=X            | no row has what --where
      --columns op=1,offset=2,size=3 --write-is a --read-is b | every row is skipped
      --columns op=1,offset=2,size=9 --skip-bad-lines       | column 9 is needed
      --format msr --skip-bad-lines                         | line 1
      --columns op=1,offset=2                               | op=C,offset=C,size=C
      --columns op=1,offset=2,size=2                        | give each its own
      --columns op=kind,offset=2,size=3                     | no column named 'kind'
      --columns op=1,offset=2,size=3 --format spc           | leave out
      --write-is W                                          | --columns op=1,offset=2,size=3
      --member a                                            | not a tar archive
      """)
  void optionsThatLeaveNothingToReadAreRefused(String options, String cause) throws IOException {
    assertRefused(womsim("trace info @ " + options, write("W,8192,512\nR,0,4096\n")), cause);
  }

  @Test
  void hostsInALegacyCodePageStayDistinct() throws IOException {
    // Two letters of Windows-1251, and two of Shift JIS whose second bytes are A and a.
    String text =
        Stream.of("\u00e0", "\u00e1", "\u0083A", "\u0083a")
            .map(host -> "1," + host + ",0,Write,0,4096,1\n")
            .collect(Collectors.joining());
    Path file =
        Files.writeString(folder.resolve("trace"), text.repeat(300), StandardCharsets.ISO_8859_1);

    assertThat(json("trace info @", file).get("footprintPages").asInt()).isEqualTo(4);
  }

  @Test
  void actionIsChosenByTheWholeFileAndNotByStackedDevices() throws IOException {
    String issued = "8,0 0 1 0.1 7 Q W 8 + 8 [a]\n8,0 0 1 0.1 7 D W 8 + 8 [a]\n";

    assertThat(counts(issued.repeat(600) + "8,0 0 1 0.1 7 Q W 8 + 8 [a]\n".repeat(400), ""))
        .isEqualTo("blkparse 1000 0 1000 0 4096000 1");
    assertThat(counts("253,0 0 1 0.1 7 Q W 8 + 8 [a]\n" + issued, ""))
        .isEqualTo("blkparse 1 0 1 0 4096 1");
    assertThat(
            counts(
                issued
                    + "8,0 0 1 0.1 7 R W 8 + 8 [0]\n8,0 0 1 0.1 7 D W 8 + 8 [a]\n8,0 0 1 0.1 7 C W 8 + 8 [0]\n",
                ""))
        .isEqualTo("blkparse 1 0 1 0 4096 1");
  }

  @Test
  void lostEventsGetAWarningAndAnFtraceWithNoRequestARefusal() throws IOException {
    String text = Samples.BY_FORMAT.get("ftrace");

    assertThat(womsim("trace info @", write(text + "CPU:1 [LOST 77 EVENTS]\n")).err())
        .contains("lost events");
    assertRefused(
        womsim("trace info @", write("fio_1.5_block_rq_issue_8,0_W_8_+_8\n" + text)), "line 1");
    assertRefused(
        womsim("trace info @", write(text.replace("block_", "ext4_"))), "record block_rq_issue");
  }

  @Test
  void temperaturesAreHints() throws IOException {
    Path file = write("0.1 0 5 1 W 9\n0.2 0 6 2 W 2\n0.3 0 7 1 W 9\n");

    assertThat(TraceSummary.scan(new Trace(file, Reading.USUAL), OptionalInt.empty()).hints())
        .containsExactly(2, 9);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--blocks 64 --pages-per-block 256",
        "--logical-pages 20000",
        "--blocks 500 --logical-pages 20000"
      })
  void advisedShapeRunsAndNeedsNoFurtherAdvice(String shape) {
    Path tpcc = Outside.shared("traces/mqsim-tpcc-small.trace");
    String run = "run @ --page-size 8192" + QUICK + " ";
    String said = womsim(run + shape, tpcc).err().strip();
    String advice = said.substring(said.lastIndexOf("; try ") + "; try ".length());
    String kept =
        Pattern.compile("(--\\S+) \\S+")
            .matcher(shape)
            .replaceAll(option -> advice.contains(option.group(1)) ? "" : option.group());

    Ended followed = womsim(run + kept + " " + advice, tpcc);

    assertThat(followed.status()).as(followed.err()).isZero();
    assertThat(followed.err()).doesNotContain("writes only");
  }

  @Test
  void remedyForSchemesThatDoNotFitServesThemAll() {
    String run =
        "run --scheme plain,wom:rs --mode counts --warmup 0 --writes 10 --logical-pages 8000 --blocks ";
    Ended refused = womsim(run + 100);

    assertRefused(refused, "wom:rs does not fit");
    assertThat(
            womsim(run + refused.err().strip().replaceFirst(".*--blocks (\\d+) or more", "$1"))
                .status())
        .isZero();
  }

  @Test
  void sweepReadsATableAsRunDoes() throws IOException {
    Files.copy(Samples.file("wiscsee-events.txt"), folder.resolve("events"));
    Path plan =
        Files.writeString(
            folder.resolve("plan.toml"),
            """
        trace = "events"
        columns = "op=3,offset=4,size=5"
        where = "2=D;8=True"
        scheme = "plain"
        mode = "counts"
        warmup = 0
        loops = 1
        """);

    JsonNode sweep = json("sweep @ --no-page --out @", plan, folder.resolve("out"));

    assertThat(sweep.get("failed").asInt()).isZero();
    assertThat(
            Cli.parse(Files.readString(folder.resolve("out/results.json")))
                .findValue("hostWrites")
                .asInt())
        .isEqualTo(73_728 / 4096);
  }

  @Test
  @Tag("slow")
  @Timeout(60)
  void smallFileOfEndlessWorkIsRefusedAtOnce() throws IOException {
    String write = "fio version 2 iolog\n" + "f write 0 4294967296\n".repeat(15_000);

    assertRefused(
        womsim("run @ --page-size 64", write(write)), "page writes, which would take weeks");
  }

  private static String hintIn(Ended ended) {
    Matcher hint =
        Pattern.compile("(?:give|read it with) (--.*?)(?:, or else.*)?$")
            .matcher(ended.err().strip());
    assertThat(hint.find()).as(ended.err()).isTrue();
    return hint.group(1);
  }

  private static String written(Path file, String options) {
    JsonNode info = json("trace info @ " + options, file);
    return info.get("writes") + " " + info.get("bytesWritten");
  }

  private String counts(String text, String options) throws IOException {
    return TraceInfoTest.counts(json("trace info @ " + options, write(text)));
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("trace"), text);
  }
}
