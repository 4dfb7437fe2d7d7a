package dev.womsim.device.image.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.womsim.device.image.store.Region;
import dev.womsim.device.image.store.Store;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each way to map a file leaves the same bytes in it. */
class MappersTest {
  private static final int REGION = 1 << 16;

  enum Way {
    CHRONICLE,
    JDK,
    JDK_IN_SMALL_WINDOWS
  }

  @TempDir Path folder;

  private ImageFile file;

  @ParameterizedTest
  @EnumSource
  void regionsAndTheFileAreAsAnArrayWouldBe(Way way) throws IOException {
    byte[] model = new byte[2 * REGION];
    ByteBuffer words = ByteBuffer.wrap(model).order(ByteOrder.LITTLE_ENDIAN);
    Store store = open(way, REGION);
    List<Region> regions = List.of(store.nextRegion(), store.nextRegion());
    Random random = new Random(1);
    for (int step = 0; step < 3000; step++) {
      int index = random.nextInt(2);
      Region region = regions.get(index);
      int length = random.nextInt(1 << random.nextInt(14));
      int at = random.nextInt(REGION - length);
      int inFile = index * REGION + at;
      byte[] bytes = new byte[3 + length];
      random.nextBytes(bytes);
      long old = words.getLong(inFile & -8);
      switch (random.nextInt(7)) {
        case 0 -> {
          region.write(at, bytes, 3, length);
          words.put(inFile, bytes, 3, length);
        }
        case 1 -> {
          region.writeInverted(at, bytes, 3, length);
          IntStream.range(0, length).forEach(i -> model[inFile + i] = (byte) ~bytes[3 + i]);
        }
        case 2 -> {
          region.clear(at, length);
          Arrays.fill(model, inFile, inFile + length, (byte) 0);
        }
        case 3 -> {
          region.reserveCleared(at, length);
          Arrays.fill(model, inFile, inFile + length, (byte) 0);
        }
        case 4 -> {
          region.putWord(at & -8, step);
          words.putLong(inFile & -8, step);
        }
        case 5 -> {
          assertThat(region.compareAndSetWord(at & -8, old + 1, 0)).isFalse();
          assertThat(region.compareAndSetWord(at & -8, old, -step)).isTrue();
          words.putLong(inFile & -8, -step);
        }
        default -> region.reserve(at, length);
      }
      region.read(at, bytes, 3, length);
      assertThat(ByteBuffer.wrap(bytes, 3, length)).isEqualTo(words.slice(inFile, length));
      assertThat(region.word(at & -8)).isEqualTo(words.getLong(inFile & -8));
    }
    store.close();
    assertThat(path()).hasBinaryContent(model);
  }

  @ParameterizedTest
  @EnumSource(names = {"CHRONICLE", "JDK"})
  void regionMayBeLargerThanAnyBuffer(Way way) throws IOException {
    long size = (4L << 30) + REGION;
    byte[] bytes = {1, 2, 3, 4, 5, 6};
    byte[] found = new byte[bytes.length];
    Store store = open(way, size);
    store.nextRegion();
    Region second = store.nextRegion();
    for (long at = (1L << 30) - 3; at < size; at += 1L << 30) {
      bytes[0]++;
      second.write(at, bytes, 0, bytes.length);
      file.read(size + at, found, 0, found.length);
      assertThat(found).isEqualTo(bytes);
    }
    store.close();
  }

  @ParameterizedTest
  @EnumSource(names = {"CHRONICLE", "JDK"})
  void interruptNeitherClosesTheFileNorIsLost(Way way) throws IOException {
    Store store = open(way, REGION);
    store.nextRegion();
    Thread.currentThread().interrupt();
    try {
      store.nextRegion().putWord(8, 42);
      store.sync();
      store.close();
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(Files.readAllBytes(path())[REGION + 8]).isEqualTo((byte) 42);
  }

  @Test
  void closingUnmapsAtOnce() throws IOException {
    Path maps = Path.of("/proc/self/maps");
    assumeTrue(Files.exists(maps), "needs /proc/self/maps");
    Store store = open(Way.JDK, REGION);
    store.nextRegion();
    assertThat(Files.readString(maps)).contains(path().toString());
    store.close();
    assertThat(Files.readString(maps)).doesNotContain(path().toString());
  }

  private Path path() {
    return folder.resolve("mapped");
  }

  private Store open(Way way, long regionSize) throws IOException {
    assumeTrue(way != Way.CHRONICLE || Chronicle.isUsable(), "this JVM cannot use chronicle-bytes");
    file = ImageFile.open(Files.createFile(path()), true);
    return new MappedImage(
        file,
        regionSize,
        switch (way) {
          case CHRONICLE -> new ChronicleMapper(file, regionSize);
          case JDK -> new JdkMapper(file, regionSize, JdkMapper.WINDOW_BITS);
          case JDK_IN_SMALL_WINDOWS -> new JdkMapper(file, regionSize, 10);
        });
  }
}
