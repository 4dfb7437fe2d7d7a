package dev.womsim.device.image.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.device.image.store.Region;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SnapshotTest {
  /** More than the cache holds, so that its lines are reused. */
  private static final int REGION = 5 << 20;

  @TempDir Path folder;

  /** The third region lies past the end of the file. */
  @Test
  void readsShortAndLongRangesAsAnArrayWouldAndLeavesTheFileAlone() throws IOException {
    Random random = new Random(1);
    byte[] stored = new byte[2 * REGION];
    random.nextBytes(stored);
    Path path = Files.write(folder.resolve("image"), stored);
    byte[] model = Arrays.copyOf(stored, 3 * REGION);
    Snapshot snapshot = new Snapshot(ImageFile.open(path, false), REGION);
    Region[] regions = {snapshot.nextRegion(), snapshot.nextRegion(), snapshot.nextRegion()};
    for (int step = 0; step < 2000; step++) {
      int region = random.nextInt(regions.length);
      int length = 1 + random.nextInt(random.nextBoolean() ? 100 : 100_000);
      int at = random.nextInt(REGION - length);
      int inModel = region * REGION + at;
      byte[] bytes = new byte[1 + length];
      random.nextBytes(bytes);
      if (step % 20 == 19) {
        regions[region].write(at, bytes, 1, length);
        System.arraycopy(bytes, 1, model, inModel, length);
      } else {
        regions[region].read(at, bytes, 1, length);
        assertThat(Arrays.mismatch(bytes, 1, 1 + length, model, inModel, inModel + length))
            .as("the first wrong byte at step %d", step)
            .isEqualTo(-1);
      }
    }
    snapshot.close();
    assertThat(Arrays.mismatch(Files.readAllBytes(path), stored)).isEqualTo(-1);
  }
}
