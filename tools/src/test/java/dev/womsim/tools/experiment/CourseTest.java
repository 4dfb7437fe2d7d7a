package dev.womsim.tools.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CourseTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 127, 128, 129, 1_000_003})
  void samplesAreFewAndEvenFromTheFirstWriteToTheLast(int length) {
    AtomicLong writes = new AtomicLong();
    Course course = new Course(() -> new Course.Sample(writes.get(), writes.get() / 7));
    while (writes.incrementAndGet() < length) {
      course.afterWrite();
    }
    course.afterWrite();

    List<Course.Sample> samples = course.samples();
    assertThat(samples)
        .hasSizeBetween(Math.min(length + 1, 64), 129)
        .endsWith(new Course.Sample(length, length / 7));
    for (int i = 0; i < samples.size() - 1; i++) {
      assertThat(samples.get(i).hostWrites()).isEqualTo(i * samples.get(1).hostWrites());
    }
  }
}
