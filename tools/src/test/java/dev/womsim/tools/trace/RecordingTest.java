package dev.womsim.tools.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.tools.trace.binary.Recording;
import dev.womsim.tools.trace.request.Reading;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordingTest {
  @TempDir Path folder;

  /** A write of "abc" at 5 and a trim of 4096 at 8192, laid out as the manual says. */
  static byte[] sample() {
    ByteBuffer bytes = ByteBuffer.allocate(16 + 28 + 25).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put("WOMSREC\n".getBytes(UTF_8)).putInt(1).putInt(4096);
    for (byte[] data : List.of("abc".getBytes(UTF_8), new byte[0])) {
      int start = bytes.position();
      boolean trim = data.length == 0;
      bytes.put((byte) (trim ? 'T' : 'W')).putLong(trim ? 8192 : 5).putLong(trim ? 4096 : 3);
      CRC32C crc = new CRC32C();
      crc.update(data);
      bytes.putInt((int) crc.getValue());
      crc.reset();
      crc.update(bytes.array(), start, 21);
      bytes.putInt((int) crc.getValue()).put(data);
    }
    return bytes.array();
  }

  @Test
  void bytesAreThoseOfTheSpecification() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Recording recording = new Recording(out, 4096)) {
      recording.write(5, "abcdef".getBytes(UTF_8), 3);
      recording.trim(8192, 4096);
    }
    assertThat(out.toByteArray()).isEqualTo(sample());
    assertThat(Samples.requestsOf(save(sample())))
        .containsExactly("WRITE 5+3 on 0", "TRIM 8192+4096 on 0");
  }

  @Test
  void recordingThatAKillCutShortEndsWithAWarning() throws IOException {
    TraceSummary summary =
        TraceSummary.scan(
            new Trace(save(Arrays.copyOf(sample(), 50)), Reading.USUAL), OptionalInt.empty());
    assertThat(summary.requests()).isEqualTo(1);
    assertThat(summary.warnings()).singleElement().asString().contains("record 2 is cut short");
  }

  @ParameterizedTest
  @CsvSource({
    "42, record 1 is damaged",
    "26, record 1 is damaged",
    "8, newer womsim",
    "12, header of the recording"
  })
  void damageIsRefused(int at, String cause) {
    byte[] bytes = sample();
    bytes[at]++;
    assertThatThrownBy(() -> Samples.requestsOf(save(bytes))).hasMessageContaining(cause);
  }

  private Path save(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("recording"), bytes);
  }
}
