package dev.womsim.tools.cli.run;

import static dev.womsim.tools.cli.Cli.assertRefused;
import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.Outside.Ended;
import dev.womsim.tools.trace.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a user can say about a trace, and what is said where a file leaves a choice. */
class TraceOptionsTest {
  @TempDir Path folder;

  @Test
  void rowsThatFitTwoFormatsAreNeverGuessedAtSilently() throws IOException {
    // Tencent's write of 8 sectors, or CloudPhysics's READ(6) of one byte.
    Path trace = write("1538323200,16,8,1,1063\n");
    Ended ended = womsim("trace info @", trace);
    assertThat(ended.err())
        .contains("fit both tencent", "cloudphysics", "read as tencent", "--format");
    assertThat(counts("--format cloudphysics", trace)).isEqualTo("cloudphysics 1 1 0 0 0 1");
    assertThat(womsim("trace info @ --format tencent", trace).err()).isEmpty();
    // Five numbers between tabs: a Tencent write, or one of DiskSim's.
    assertRefused(
        womsim("trace info @", write("5\t16\t3\t1\t0\n")),
        "fit both disksim",
        "say which with --format");
  }

  @Test
  void fiveNumbersBetweenUnusualSeparatorsGetAWarning() throws IOException {
    Path trace = write("0.5,0,16,8,0\n1.5,0,1,2,1\n");
    assertThat(counts("", trace)).isEqualTo("disksim 2 1 1 0 4096 1");
    assertThat(warningsOf("0.5,0,16,8,0\n")).contains("read as disksim", "--format");
    assertThat(warningsOf("5,0,16,1,0\n")).contains("fit both disksim", "read as tencent");
    assertThat(warningsOf("time,device,sector,count,flags\n5,0,16,1,0\n")).isEmpty();
    assertThat(warningsOf(Samples.BY_FORMAT.get("tencent"))).isEmpty();
    assertThat(warningsOf(Samples.BY_FORMAT.get("tencent").replace(',', ' ')))
        .contains("read as tencent");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "device_id,opcode,address,size,timestamp",
        "Cloud traces (2007)",
        "Week 12: cloud traces",
        "2007 Cloud block trace",
        "Trace of disk 0 from 2024-01-05 to 2024-01-06"
      })
  void headingThatIsNotTheFormatsOwnGetsAWarningWithTheColumns(String heading) throws IOException {
    assertThat(warningsOf(heading + "\n" + Samples.BY_FORMAT.get("alibaba")))
        .contains("line 1", "alibaba (device_id opcode offset length timestamp)");
  }

  @Test
  void sizesThatCanHardlyBeSectorsAreRefusedAtOnce() throws IOException {
    Path trace = write("1 0 4096 65536 0\n".repeat(200));
    assertRefused(womsim("trace info @", trace), "--unit 1");
    assertThat(counts("--unit 1", trace)).isEqualTo("disksim 200 0 200 0 13107200 1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "D W 2000 +8 [dd]",
        "D W 3000 8 [dd]",
        "D W 4000",
        "DW 5000 + 8 [dd]",
        "D 6000 + 8 [dd]"
      })
  void damagedEventOfBlkparseIsNamed(String event) throws IOException {
    String start = "8,0 1 1 0.1 697 ";
    assertRefused(
        womsim(
            "trace info @",
            write(
                start + "D W 0 + 8 [dd]\n" + start + "D R 36 (12 00) [smartd]\n" + start + event)),
        "line 3");
  }

  @ParameterizedTest
  @CsvSource({
    "msr, web/1",
    "msr, 1",
    "spc, 1",
    "blkparse, '8,16'",
    "fio, /dev/sdb",
    "fiu, 6:1",
    "tencent, 1576"
  })
  void deviceOptionKeepsOneAddressSpace(String format, String device) throws IOException {
    Path trace = write(Samples.BY_FORMAT.get(format));
    assertThat(counts("--device " + device, trace)).isEqualTo(format + " 1 0 1 0 1536 1");
    assertRefused(womsim("trace info @ --device 99", trace), "has no device 99; use any of");
  }

  @Test
  void blkparseCountsOneActionAndSaysWhenThatIsNotD() throws IOException {
    String text = Samples.BY_FORMAT.get("blkparse");
    assertThat(counts("--action q", write(text))).isEqualTo("blkparse 1 0 1 0 4096 1");
    assertThat(womsim("trace info @ --action Q", write(text)).err())
        .contains("device 8:16 has no Q events");
    assertThat(womsim("trace info @", write(text.replace(" D ", " I "))).err())
        .contains("its I events are counted");
    assertThat(warningsOf(text.replace(" C ", " R "))).contains("1 of its events are requeues");
  }

  @Test
  void linesAreSkippedOnlyOnRequestAndThenCounted() throws IOException {
    String spc = Samples.BY_FORMAT.get("spc");
    Path trace = write(spc + "0,16,many,w,0.2\n" + spc + "0,16");
    assertRefused(womsim("trace info @", trace), "line 4", "--skip-bad-lines");
    assertThat(counts("--skip-bad-lines", trace)).isEqualTo("spc 6 2 4 0 11264 2");
    JsonNode run = json("run @ --skip-bad-lines --loops 1 --warmup 0", trace);
    assertThat(run.at("/config/skippedLines").asInt()).isEqualTo(2);
    assertThat(run.get("warnings").toString())
        .contains("skipped 2 bad lines, the first being line 4");
  }

  @ParameterizedTest
  @CsvSource({
    "--unit 512, own units",
    "--action D, no actions",
    "--format msr, line 1",
    "--format csv, unknown format",
    "--format sqlite-wal, does not begin as"
  })
  void optionThatDoesNotSuitTheFileIsRefused(String option, String cause) throws IOException {
    assertRefused(womsim("trace info @ " + option, write(Samples.BY_FORMAT.get("spc"))), cause);
  }

  private String warningsOf(String text) throws IOException {
    Ended ended = womsim("trace info @", write(text));
    assertThat(ended.status()).as(ended.err()).isZero();
    return ended.err();
  }

  private String counts(String options, Path trace) {
    return TraceInfoTest.counts(json("trace info @ " + options, trace));
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("trace"), text);
  }
}
