package dev.womsim.tools.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.tools.Mutations;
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
          assertThat(one.offset()).as("seed " + seed).isBetween(0L, 1L << 50);
          assertThat(one.length())
              .as("seed " + seed)
              .isBetween(0L, one.kind() == Request.Kind.TRIM ? 1L << 50 : 1L << 30);
        }
        assertThat(reader.warnings()).doesNotContainNull();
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

  private static Reading reading(SplittableRandom random) {
    return new Reading(
        Optional.of(Trace.FORMATS.get(random.nextInt(Trace.FORMATS.size())))
            .filter(name -> random.nextInt(8) == 0),
        OptionalInt.empty(),
        List.of(),
        Optional.empty(),
        random.nextBoolean());
  }

  private static List<byte[]> seeds() throws IOException {
    List<byte[]> seeds =
        new ArrayList<>(List.of(RecordingTest.sample(), SqliteLogReaderTest.log(false, 1, 2)));
    Samples.BY_FORMAT.values().forEach(text -> seeds.add(text.getBytes(UTF_8)));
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
