package dev.womsim.tools.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.tools.api.Experiment;
import dev.womsim.tools.api.Listener;
import dev.womsim.tools.trace.Trace;
import dev.womsim.tools.trace.TraceSummary;
import dev.womsim.tools.trace.binary.Recording;
import dev.womsim.tools.trace.request.Reading;
import dev.womsim.tools.workload.PageWrite;
import dev.womsim.tools.workload.Replay;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An input that gets other contents for the same pages, with its size and time as they were. */
class ChangedInputTest {
  private static final int PAGE = 512;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"false,false", "false,true", "true,false", "true,true"})
  void firstWriteOfAReplacedTraceIsRefused(boolean byRename, boolean compressed)
      throws IOException {
    Path file = Files.write(folder.resolve("trace"), recording(1, compressed));
    TraceSummary summary = TraceSummary.scan(new Trace(file, Reading.USUAL), OptionalInt.empty());
    replace(file, recording(2, compressed), byRename);

    assertThatThrownBy(
            () ->
                new Replay(summary, Replay.Addresses.COMPACT)
                    .open(8, PAGE, new SplittableRandom(1))
                    .next(new PageWrite()))
        .hasMessageStartingWith(file + ": it changed during the run");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void runThatNeverReadsTheChangeIsRefusedAtItsEnd(boolean isTrace) throws IOException {
    String rows = "0 0 8 8 0\n".repeat(20_000);
    Path file = Files.writeString(folder.resolve("input"), rows + "1 0 8 8 0\n");
    Experiment.Builder small =
        Experiment.builder()
            .schemes("plain")
            .set("blocks", 16)
            .set("pages-per-block", 8)
            .set("warmup", 0)
            .set("writes", 10);
    Experiment experiment =
        (isTrace ? small.trace(file) : small.set("data", "file:" + file)).build();
    assertThat(experiment.run().schemes()).hasSize(1);

    Listener changing =
        new Listener() {
          @Override
          public void progress(Status status) {
            if (status.phase().equals("measuring")) {
              replace(file, (rows + "2 0 8 8 0\n").getBytes(StandardCharsets.UTF_8), false);
            }
          }
        };
    assertThatThrownBy(() -> experiment.run(changing))
        .hasMessageStartingWith(file + ": it changed during the run");
  }

  private void replace(Path file, byte[] bytes, boolean byRename) {
    try {
      FileTime time = Files.getLastModifiedTime(file);
      Path written = Files.write(byRename ? folder.resolve("other") : file, bytes);
      Files.move(
          Files.setLastModifiedTime(written, time), file, StandardCopyOption.REPLACE_EXISTING);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] recording(int filler, boolean compressed) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    byte[] page = new byte[PAGE];
    Arrays.fill(page, (byte) filler);
    try (Recording recording =
        new Recording(compressed ? new GZIPOutputStream(bytes) : bytes, PAGE)) {
      for (long i = 0; i < 300; i++) {
        recording.write(i % 8 * PAGE, page, PAGE);
      }
    }
    return bytes.toByteArray();
  }
}
