package dev.womsim.tools.trace;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.womsim.tools.trace.request.Reading;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.request.TraceReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AllocationTest {
  private static final int PAST_THE_SAMPLE = 2000;
  private static final int MEASURED = 10_000;

  @TempDir Path folder;

  static Set<String> formats() {
    return Samples.BY_FORMAT.keySet();
  }

  @ParameterizedTest
  @MethodSource("formats")
  void requestIsReadWithoutAllocation(String format) throws IOException {
    String write =
        Samples.BY_FORMAT
            .get(format)
            .lines()
            .filter(line -> line.matches(".*\\b(2048|1048576)\\b.*"))
            .findFirst()
            .orElseThrow();
    Path file =
        Files.writeString(
            folder.resolve("trace"),
            Samples.BY_FORMAT.get(format).lines().findFirst().orElseThrow()
                + ("\n" + write).repeat(PAST_THE_SAMPLE + MEASURED));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Request request = new Request();
    try (TraceReader reader = new Trace(file, Reading.USUAL).open()) {
      for (int i = 0; i < PAST_THE_SAMPLE; i++) {
        reader.next(request);
      }
      long before = threads.getCurrentThreadAllocatedBytes();
      int read = 0;
      while (reader.next(request)) {
        read++;
      }
      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(read);
      assertThat(read).isGreaterThanOrEqualTo(MEASURED);
    }
  }
}
