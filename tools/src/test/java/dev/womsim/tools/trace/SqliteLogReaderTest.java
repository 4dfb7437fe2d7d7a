package dev.womsim.tools.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.tools.Outside;
import dev.womsim.tools.trace.request.Reading;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.request.TraceReader;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SqliteLogReaderTest {
  private static final int PAGE = 512;
  private static final int FRAME = 24 + PAGE;

  @TempDir Path folder;

  @Test
  void framesOfARealLogMakeADatabaseThatSqliteAccepts() throws Exception {
    Path database = folder.resolve("rebuilt.db");
    try (TraceReader reader = new Trace(Outside.sqliteLog(folder), Reading.USUAL).open();
        RandomAccessFile file = new RandomAccessFile(database.toFile(), "rw")) {
      for (Request request = new Request(); reader.next(request); ) {
        file.seek(request.offset);
        file.write(request.contents);
      }
      assertThat(reader.warnings()).isEmpty();
    }
    String script =
        """
        import sqlite3, sys
        db = sqlite3.connect(sys.argv[1])
        print(*db.execute("pragma integrity_check").fetchone(),
              *db.execute("select count(*) from history").fetchone())
        """;
    assertThat(Outside.run(folder, "python3", "-c", script, database).out()).isEqualTo("ok 200\n");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void checksumsMayBeOfEitherByteOrder(boolean bigEndian) throws IOException {
    TraceSummary summary = scan(log(bigEndian, 3, 1, 3));
    assertThat(summary.writes()).isEqualTo(3);
    assertThat(summary.pageSize()).isEqualTo(PAGE);
    assertThat(summary.footprint().extents()).containsExactly(3);
    assertThat(summary.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"3, damaged", "9, another salt", "17, damaged", "300, damaged"})
  void logEndsBeforeAFrameThatIsNotValid(int offset, String cause) throws IOException {
    byte[] log = log(false, 1, 2, 3);
    log[32 + FRAME + offset] ^= 1;
    TraceSummary summary = scan(log);
    assertThat(summary.writes()).isEqualTo(1);
    assertThat(summary.warnings()).singleElement().asString().contains("frame 2", cause);
  }

  @Test
  void logEndsBeforeAFrameThatIsCutShort() throws IOException {
    TraceSummary summary = scan(Arrays.copyOf(log(false, 1, 2), 32 + 2 * FRAME - 1));
    assertThat(summary.writes()).isEqualTo(1);
    assertThat(summary.warnings()).singleElement().asString().contains("cut short");
  }

  @Test
  void damagedHeaderIsRefused() {
    byte[] log = log(false, 1);
    log[13] ^= 1;
    assertThatThrownBy(() -> scan(log)).hasMessageContaining("header of the SQLite log is damaged");
    assertThatThrownBy(() -> scan(Arrays.copyOf(log, 20))).hasMessageContaining("cut short");
  }

  private TraceSummary scan(byte[] log) throws IOException {
    Trace trace = new Trace(Files.write(folder.resolve("log"), log), Reading.USUAL);
    return TraceSummary.scan(trace, OptionalInt.empty());
  }

  /** Writes a log by the description in SQLite's wal.c. */
  static byte[] log(boolean bigEndian, int... pages) {
    ByteBuffer log = ByteBuffer.allocate(32 + pages.length * FRAME);
    List<Integer> summed = new ArrayList<>();
    Runnable putChecksum =
        () -> {
          int[] sums = new int[2];
          for (int i = 0; i < summed.size(); i++) {
            int word = bigEndian ? summed.get(i) : Integer.reverseBytes(summed.get(i));
            sums[i % 2] += word + sums[1 - i % 2];
          }
          log.putInt(sums[0]).putInt(sums[1]);
        };
    summed.addAll(List.of(bigEndian ? 0x377f0683 : 0x377f0682, 3007000, PAGE, 0, 111, 222));
    summed.forEach(log::putInt);
    putChecksum.run();
    Random random = new Random(1);
    for (int page : pages) {
      List<Integer> contents = random.ints(PAGE / 4).boxed().toList();
      summed.addAll(List.of(page, 3));
      summed.addAll(contents);
      log.putInt(page).putInt(3).putInt(111).putInt(222);
      putChecksum.run();
      contents.forEach(log::putInt);
    }
    return log.array();
  }
}
