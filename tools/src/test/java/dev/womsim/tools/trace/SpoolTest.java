package dev.womsim.tools.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.tools.trace.request.Reading;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.request.Request.Kind;
import dev.womsim.tools.trace.request.Requests;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpoolTest {
  private static final int PASSING_A_BLOCK = Spool.BLOCK_SIZE / Long.BYTES;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {0, 9, 2 * PASSING_A_BLOCK})
  void eachPassGivesBackWhatWasAddedAndNoFileShows(int count) throws IOException {
    SplittableRandom random = new SplittableRandom(count);
    List<List<Object>> added = new ArrayList<>();
    try (Spool spool = new Spool(folder)) {
      for (int i = 0; i < count; i++) {
        Request request = new Request();
        request.kind = random.nextInt(8) == 0 ? Kind.TRIM : Kind.WRITE;
        request.device = (int) ofAnyWidth(16, random);
        request.offset = 512 * ofAnyWidth(41, random) + random.nextInt(9) / 8;
        request.length = 512 * (1 + ofAnyWidth(21, random)) + random.nextInt(9) / 8;
        request.hashed = random.nextInt(8) == 0;
        request.hash = random.nextLong();
        spool.add(request);
        added.add(partsOf(request));
      }
      assertThat(folder).isEmptyDirectory();
      assertThat(all(spool.open().orElseThrow())).isEqualTo(added);
      assertThat(all(spool.open().orElseThrow())).isEqualTo(added);
    }
  }

  @Test
  void replayIsOfTheTraceAsItWasScanned() throws IOException {
    try (Spool spool = new Spool(folder)) {
      TraceSummary summary = scanOfALongTrace(spool);
      List<List<Object>> parsed = all(summary.trace().open());
      Files.writeString(summary.trace().file(), "0 0 800 8 0");
      assertThat(all(summary.replay())).hasSize(PASSING_A_BLOCK).isEqualTo(parsed);
    }
  }

  @Test
  void withNoDiskTheTraceIsParsedAgainAndAChangeIsRefused() throws IOException {
    try (Spool spool = new Spool(folder.resolve("missing"))) {
      TraceSummary summary = scanOfALongTrace(spool);
      assertThat(all(summary.replay())).hasSize(PASSING_A_BLOCK);

      Files.writeString(summary.trace().file(), "0 0 800 8 0");
      assertThatThrownBy(summary::replay).hasMessageContaining("changed during the run");
    }
  }

  private TraceSummary scanOfALongTrace(Spool spool) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("trace"), "0 0 8 8 0\n1 0 24 8 0\n".repeat(PASSING_A_BLOCK / 2));
    return TraceSummary.scan(new Trace(file, Reading.USUAL), OptionalInt.empty(), spool);
  }

  private static long ofAnyWidth(int mostBits, SplittableRandom random) {
    return random.nextLong(1L << random.nextInt(mostBits + 1));
  }

  private static List<List<Object>> all(Requests requests) throws IOException {
    List<List<Object>> all = new ArrayList<>();
    try (requests) {
      for (Request one = new Request(); requests.next(one); ) {
        all.add(partsOf(one));
      }
    }
    return all;
  }

  private static List<Object> partsOf(Request one) {
    return List.of(one.kind, one.device, one.offset, one.length, one.hash());
  }
}
