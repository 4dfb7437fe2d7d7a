package dev.womsim.tools.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.womsim.tools.Mutations;
import dev.womsim.tools.trace.request.Columns;
import dev.womsim.tools.trace.request.Reading;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.request.TraceReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TraceFuzzTest {
  private static final int CASES = Integer.getInteger("cases", 3000);

  private static final List<String> PIECES =
      List.of(
          ",",
          ";",
          "\t",
          " ",
          "\"",
          "\n",
          "\r",
          "#",
          "-",
          "+",
          ".",
          "0",
          "W",
          "D",
          "0x",
          "\0",
          "\uFEFF",
          "9223372036854775807",
          "99999999999999999999",
          ",,,,",
          "fio version 3 iolog\n",
          "version,time,op,size,lbn\n");

  @TempDir Path folder;

  @Test
  void damagedTraceIsReadWithinTheLimitsOrRefusedWithItsName() throws IOException {
    List<byte[]> seeds = seeds();
    Path file = folder.resolve("trace");
    int refused = 0;
    for (int seed = 0; seed < CASES; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Files.write(file, Mutations.of(seeds.get(seed % seeds.size()), PIECES, random));
      try (TraceReader reader = new Trace(file, reading(random)).open()) {
        for (Request one = new Request(); reader.next(one); ) {
          assertThat(one.offset).as("seed " + seed).isBetween(0L, 1L << 50);
          assertThat(one.length)
              .as("seed " + seed)
              .isBetween(0L, one.kind == Request.Kind.TRIM ? 1L << 50 : 1L << 32);
        }
        assertThat(reader.warnings())
            .as("seed " + seed)
            .noneMatch(warning -> warning.matches("(?s)\\s*|.*(\\n|Exception|\\bnull\\b).*"));
      } catch (IOException | RuntimeException e) {
        assertThat(e)
            .as("seed " + seed)
            .isExactlyInstanceOf(IllegalArgumentException.class)
            .hasMessageStartingWith(file.toString())
            .hasMessageContaining("; ")
            .hasMessageNotContaining("Exception");
        refused++;
      }
    }
    assertThat(refused).isBetween(CASES / 10, CASES * 9 / 10);
  }

  /** The strict reading is the witness: it stops at the first line that the other skips. */
  @Test
  void everySkippedLineIsWarnedOfAndNoOther() throws IOException {
    List<String> texts = List.copyOf(Samples.BY_FORMAT.values());
    Path file = folder.resolve("trace");
    Reading lenient = Reading.of(Optional.empty(), true);
    int skipping = 0;
    for (int seed = 0; seed < CASES / 3; seed++) {
      byte[] text = texts.get(seed % texts.size()).getBytes(UTF_8);
      Files.write(file, Mutations.of(text, PIECES, new SplittableRandom(seed)));
      Optional<List<String>> warnings = warningsOf(file, lenient);
      if (warnings.isEmpty()) {
        continue;
      }
      Optional<String> skipped =
          warnings.get().stream()
              .filter(warning -> warning.matches("(?s)skipped \\d+ bad line.*"))
              .findAny();
      Throwable refusal = catchThrowable(() -> Samples.requestsOf(file));
      assertThat(skipped.isPresent()).as("seed %d: %s", seed, refusal).isEqualTo(refusal != null);
      if (skipped.isPresent()) {
        String line = skipped.get().replaceFirst("(?s).*? line (\\d+):.*", "$1");
        assertThat(refusal).as("seed " + seed).hasMessageFindingMatch("(:|line )" + line + "\\b");
        skipping++;
      }
    }
    assertThat(skipping).isGreaterThan(CASES / 30);
  }

  @Test
  void damagedLogGivesItsFirstRequestsAndWarnsExactlyIfBytesAreLeftOver() throws IOException {
    // Where the header and each of the two requests end.
    assertEndsAreWarnedOf(RecordingTest.sample(), 16, 16 + 28, 16 + 28 + 25);
    byte[] log = SqliteLogReaderTest.log(false, 1, 2);
    assertEndsAreWarnedOf(log, 32, (32 + log.length) / 2, log.length);
  }

  private void assertEndsAreWarnedOf(byte[] whole, int... ends) throws IOException {
    Path file = Files.write(folder.resolve("log"), whole);
    List<String> all = Samples.requestsOf(file);
    int warned = 0;
    for (int seed = 0; seed < CASES / 6; seed++) {
      byte[] bytes = Mutations.of(whole, PIECES, new SplittableRandom(seed));
      Optional<List<String>> warnings = warningsOf(Files.write(file, bytes), Reading.USUAL);
      if (warnings.isPresent()) {
        List<String> read = Samples.requestsOf(file);
        assertThat(read).as("seed " + seed).isEqualTo(all.subList(0, read.size()));
        assertThat(warnings.get())
            .as("seed " + seed)
            .hasSize(bytes.length > ends[read.size()] ? 1 : 0)
            .allMatch(warning -> warning.contains(" " + (read.size() + 1) + " "));
        warned += warnings.get().size();
      }
    }
    assertThat(warned).isGreaterThan(CASES / 200);
  }

  /** Returns nothing if the trace is refused. */
  private static Optional<List<String>> warningsOf(Path file, Reading reading) throws IOException {
    try (TraceReader reader = new Trace(file, reading).open()) {
      for (boolean more = true; more; ) {
        more = reader.next(new Request());
      }
      return Optional.of(reader.warnings());
    } catch (IllegalArgumentException refused) {
      return Optional.empty();
    }
  }

  private static Reading reading(SplittableRandom random) {
    if (random.nextInt(8) == 0) {
      OptionalInt none = OptionalInt.empty();
      Columns columns =
          new Columns(
              Columns.parseRoles(
                  random.nextBoolean()
                      ? "op=4,offset=5,size=6,device=2,hint=1"
                      : "op=R/W,offset=LBA:hex,size=2"),
              List.of(),
              List.of(),
              List.of(),
              List.of());
      return new Reading(
          Optional.empty(),
          none,
          none,
          none,
          List.of(),
          Optional.empty(),
          random.nextBoolean(),
          columns,
          Optional.empty());
    }
    return Reading.of(
        Optional.of(Trace.FORMATS.get(random.nextInt(Trace.FORMATS.size())))
            .filter(name -> random.nextInt(8) == 0),
        random.nextBoolean());
  }

  private static List<byte[]> seeds() throws IOException {
    List<byte[]> seeds =
        new ArrayList<>(List.of(RecordingTest.sample(), SqliteLogReaderTest.log(false, 1, 2)));
    Samples.BY_FORMAT.values().forEach(text -> seeds.add(text.getBytes(UTF_8)));
    for (String name :
        List.of(
            "toy.blktrace.0",
            "toy.vscsi",
            "fiu-in-cut-tar",
            "ssdplayer.hotcold",
            "wiscsee-events.txt")) {
      seeds.add(Files.readAllBytes(Samples.file(name)));
    }
    for (String name : List.of("gz", "zstd", "xz", "bzip2")) {
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (OutputStream out =
          new CompressorStreamFactory().createCompressorOutputStream(name, packed)) {
        out.write(Samples.BY_FORMAT.get("msr").getBytes(UTF_8));
      }
      seeds.add(packed.toByteArray());
    }
    return seeds;
  }
}
