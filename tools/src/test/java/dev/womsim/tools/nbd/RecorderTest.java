package dev.womsim.tools.nbd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.tools.trace.binary.Recording;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RecorderTest {
  @Test
  void recordingThatFailsIsGivenUpWithOneWarningAndItsCauseIsKept() throws IOException {
    IOException full = new IOException("disk full");
    OutputStream smallDisk =
        new OutputStream() {
          private int room = 1000;

          @Override
          public void write(int value) throws IOException {
            if (room-- <= 0) {
              throw full;
            }
          }
        };
    List<String> warnings = new ArrayList<>();
    Recorder recorder = new Recorder(warnings::add);
    recorder.begin(new Recording(smallDisk, 4096));
    byte[] bytes = new byte[1 << 20];
    new Random(1).nextBytes(bytes);

    for (int i = 0; i < 2; i++) {
      recorder.write(0, bytes, bytes.length);
      recorder.trim(0, 4096);
      recorder.flush();
    }

    assertThat(recorder.end()).containsSame(full);
    assertThat(warnings).containsExactly("the recording has stopped: disk full");
  }
}
