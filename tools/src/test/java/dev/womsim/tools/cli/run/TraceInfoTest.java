package dev.womsim.tools.cli.run;

import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.Outside;
import dev.womsim.tools.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TraceInfoTest {
  private static final String HEADER =
      "Timestamp,Hostname,DiskNumber,Type,Offset,Size,ResponseTime\n";
  private static final String MSR =
      """
      128166372003061629,web,0,Write,512,4096,1331
      128166372016382155,web,1,Read,8192,512,2110
      128166372026382245,web,0,Write,1099511627776,1024,17
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "rsrch_1.csv, msr, 13780, 13738, 171211264",
    "Financial_mini.spc, spc, 949, 766, 2268160",
    "ycsb-f2fs.txt, blkparse, 5727, 1005, 439848960",
    "mqsim-tpcc-small.trace, disksim, 6999, 2618, 23403520",
    "ssdsim-example.ascii, disksim, 10000, 5923, 29841408"
  })
  void realTracesHaveTheirPublishedCounts(
      String name, String format, int requests, int writes, long bytes) {
    JsonNode info = json("trace info @", Outside.shared("traces/" + name));
    assertThat(counts(info))
        .startsWith(
            format + " " + requests + " " + (requests - writes) + " " + writes + " 0 " + bytes);
  }

  static Stream<Arguments> savedForms() {
    return Stream.of(
        Arguments.of(MSR, "UTF-8"),
        Arguments.of(MSR.strip(), "UTF-8"),
        Arguments.of("\uFEFF" + MSR, "UTF-8"),
        Arguments.of(MSR, "UTF-16"),
        Arguments.of(MSR, "UTF-16LE"),
        Arguments.of("\uFEFF" + MSR.replace("\n", "\r\n"), "UTF-16LE"),
        Arguments.of(MSR.replace("\n", "\r"), "UTF-8"),
        Arguments.of("Week 12 of 2007\n\n" + HEADER + MSR, "UTF-8"),
        Arguments.of("# 1 2 3\n" + MSR.replace("\n", ",,\n,,,\n"), "UTF-8"),
        Arguments.of(MSR.replaceAll("[^,\n]+", "\"$0\""), "UTF-8"),
        Arguments.of(MSR.replace(",", " ; ").toUpperCase(Locale.ROOT), "UTF-8"),
        Arguments.of(MSR.replace(",", "\t"), "UTF-8"),
        Arguments.of("\n".repeat(131_070) + MSR, "UTF-8"));
  }

  @ParameterizedTest(name = "form {index}")
  @MethodSource("savedForms")
  void traceReadsTheSameHoweverItWasSaved(String text, String charset) throws IOException {
    JsonNode info =
        json("trace info @", Files.write(folder.resolve("trace"), text.getBytes(charset)));
    assertThat(counts(info)).isEqualTo("msr 3 1 2 0 5120 2");
    assertThat(info.get("footprintPages").asInt()).isEqualTo(3);
  }

  @Test
  void fiveColumnFlagsAreHexadecimalAndBitZeroMeansRead() throws IOException {
    Path trace = write("0.5 0 10 8 0\n1\t0  20 2 1\n2 3 30 1 1a\n3 0 40 4 0x11");
    assertThat(counts(json("trace info @", trace))).isEqualTo("disksim 4 2 2 0 4608 2");
    assertThat(counts(json("trace info @ --unit 4096", trace)))
        .isEqualTo("disksim 4 2 2 0 36864 2");
  }

  @Test
  void fiveColumnsThatLookLikeBytesGetAWarning() throws IOException {
    Path trace = write("0 0 8192 4096 0\n1 0 512 512 0");
    assertThat(womsim("trace info @", trace).err()).contains("--unit 1");
    assertThat(womsim("trace info @ --unit 1", trace).err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          1,web,0,Write,abc,512,1                  | Offset is 'abc'
          1,web,0,Write,0,-512,1                   | Size is '-512'
          1,web,0,Write,2.8E+08,512,1              | plain digits
          1,web,0,Write,99999999999999999999,512,1 | Offset is
          1,web,0,Write,9223372036854775807,512,1  | limit of 1 PiB
          1,web,0,Write,0,4294967297,1             | limit of 4 GiB
          1,web,0,Erase,0,512,1                    | must be Read or Write
          soon,web,0,Write,0,512,1                 | Timestamp is 'soon'
          1,web,0,Write,0,51                       | found 6 CSV fields
          #N/A,web,0,Write,0,512,1                 | Timestamp is '#N/A'
          1,a;b,0,Wrote,0,512,1                    | Type is 'Wrote'
          what is this                             | found 3 fields
          """)
  void malformedLineIsNamed(String line, String cause) throws IOException {
    Path trace = write(MSR.replace("\n", "\r\n") + "\r\n" + line + "\n" + MSR);
    Cli.assertRefused(womsim("trace info @", trace), trace + ", line 5: ", cause, "mend or remove");
    Cli.assertRefused(womsim("run @", trace), "line 5");
  }

  @Test
  void filesOfOtherKindsAreNeverGuessedAt() throws IOException {
    assertRefused("", "holds no request");
    assertRefused("0,303567,3584,x,0.0", "line 1: this is not a request of a known format");
    assertRefused("1,web,0,Write\n" + MSR, "line 1");
    assertRefused(HEADER.replace("Offset,Size", "Size,Start") + MSR, "column Size is out of place");
    assertRefused("0,303567.5,3584,w,0.0", "LBA is '303567.5'");
    assertRefused("0,303.000,3584,w,0.0", "LBA is '303.000'");
    assertRefused("x,web,0,Write,y,z,t\n" + MSR, "line 1: Timestamp is 'x'");
    assertRefused("1".repeat(70_000), "limit of 65536 characters");
    assertRefused("SQLite format 3\0", "ends in -wal");
    assertRefused("0 0 9223372036854775807 8 0", "limit of 1 PiB");
  }

  @Test
  void controlCharactersOfAFileNeverReachTheTerminal() throws IOException {
    assertRefused(MSR + "1,web,0,\033[2J,0,512,1", "'?[2J'");
  }

  private void assertRefused(String text, String cause) throws IOException {
    Cli.assertRefused(womsim("trace info @", write(text)), cause);
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("trace"), text);
  }

  static String counts(JsonNode info) {
    return Stream.of("format", "requests", "reads", "writes", "trims", "bytesWritten", "devices")
        .map(field -> info.required(field).asText())
        .collect(Collectors.joining(" "));
  }
}
