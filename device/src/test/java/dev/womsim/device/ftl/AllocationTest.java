package dev.womsim.device.ftl;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.womsim.device.ftl.Policy.Levelling;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AllocationTest {
  private static final int PAGE = 256;
  private static final int PAGES = 400;
  private static final int WRITES = 10_000;

  @ParameterizedTest
  @ValueSource(strings = {"greedy", "fifo", "cost-benefit", "d-choices"})
  void writingReadingAndCollectingAllocateNothing(String collector) {
    try (Chip chip = Chips.onHeap(new Geometry(64, 8, PAGE, 24))) {
      chip.cellWear().stop();
      assertAllocatesNothing(chip, new Policy(collector, Levelling.STATIC, 1));
    }
  }

  @Test
  void norDoTheyInAnImageThatCountsCellWear(@TempDir Path folder) throws IOException {
    try (Chip chip = Chips.create(folder.resolve("a.img"), new Geometry(16, 32, PAGE, 24))) {
      assertAllocatesNothing(chip, Policy.DEFAULT);
    }
  }

  /** The least object has 16 bytes. What stays below that a write comes with erases. */
  private static void assertAllocatesNothing(Chip chip, Policy policy) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Drive drive = Drive.format(chip, Scheme.plain(), PAGES, policy);
    use(drive);
    long before = threads.getCurrentThreadAllocatedBytes();

    use(drive);

    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(8L * WRITES);
    assertThat(drive.counts().gcCopies()).isGreaterThan(WRITES);
  }

  private static void use(Drive drive) {
    SplittableRandom random = new SplittableRandom(1);
    byte[] page = new byte[PAGE];
    for (int i = 0; i < WRITES; i++) {
      drive.read((long) PAGE * random.nextInt(PAGES), page, 0, PAGE);
      random.nextBytes(page);
      drive.write((long) PAGE * random.nextInt(PAGES), page, 0, PAGE);
    }
  }
}
