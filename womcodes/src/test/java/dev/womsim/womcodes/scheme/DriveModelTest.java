package dev.womsim.womcodes.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.womcodes.Schemes;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Under every scheme, a drive must behave as a map from positions to bytes. */
class DriveModelTest {
  private static final int PAGE = 128;

  static Stream<Arguments> schemesAndSeeds() {
    return Stream.of(
            "plain",
            "lz4+append",
            "lz4+rs",
            "wom:rs",
            "wom:tabular:1:1:3",
            "wom:tabular:7:2:1",
            "lz4+tabular:8:2:1",
            "lz4+pack",
            "delta",
            "reuse",
            "auto",
            "lz4+polar",
            "wom:polar:2",
            "wom:rm",
            "lz4+hamming:3")
        .flatMap(scheme -> IntStream.range(0, 5).mapToObj(seed -> Arguments.of(scheme, seed)));
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("schemesAndSeeds")
  void driveFollowsAMapThroughWritesTrimsAndRebuilding(String name, int seed) {
    Random random = new Random(seed);
    Scheme scheme = Schemes.named(name);
    // Seed 0 has more than one trim record; even seeds fill the drive to the brim.
    int blocks = seed == 0 ? 150 : 4 + random.nextInt(5);
    Geometry geometry =
        new Geometry(
            blocks,
            8 + random.nextInt(9),
            PAGE,
            (name.equals("reuse") ? 60 : 29) + random.nextInt(30));
    int most = Drive.maxLogicalPages(geometry, scheme);
    Chip chip = Chips.onHeap(geometry);
    Drive drive = Drive.format(chip, scheme, seed % 2 == 0 ? most : 1 + random.nextInt(most));
    byte[] model = new byte[(int) drive.size()];
    random.nextBytes(model);
    drive.write(0, model, 0, model.length);

    for (int step = 0; step < 2500; step++) {
      int position = random.nextInt(model.length);
      int length = random.nextInt(Math.min(3 * PAGE, model.length - position) + 1);
      int kind = random.nextInt(100);
      if (kind < 88) {
        change(model, position, length, random);
        drive.write(position, model, position, length);
      } else if (kind < 95) {
        drive.trim(position, length);
        for (int at = (position + PAGE - 1) / PAGE * PAGE;
            at + PAGE <= position + length;
            at += PAGE) {
          Arrays.fill(model, at, at + PAGE, (byte) 0);
        }
      } else if (kind < 98) {
        assertThat(contents(drive)).isEqualTo(model);
      } else {
        drive = Drive.open(copyOfCells(chip), Schemes::named);
        assertThat(contents(drive)).isEqualTo(model);
        drive = Drive.open(chip, Schemes::named);
      }
    }
    assertThat(contents(drive)).isEqualTo(model);
    assertThat(chip.counts().erases()).isGreaterThan(10);
  }

  /** Stops the chip between two operations, as a killed process would, over and over. */
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"plain", "lz4+append", "lz4+rs", "lz4+pack", "delta", "reuse", "auto"})
  void stoppedWriteOrTrimIsWholeOrAbsent(String name) {
    Random random = new Random(1);
    Geometry geometry = new Geometry(5, 4, PAGE, name.equals("reuse") ? 64 : 40);
    Scheme scheme = Schemes.named(name);
    Chip chip = Chips.onHeap(geometry);
    byte[] model = contents(Drive.format(chip, scheme, Drive.maxLogicalPages(geometry, scheme)));

    for (int round = 0; round < 2000; round++) {
      Drive drive = Drive.open(stoppingAfter(random.nextInt(12), chip), Schemes::named);
      byte[] next = model.clone();
      try {
        while (true) {
          int position = PAGE * random.nextInt(drive.logicalPages());
          if (random.nextInt(5) == 0) {
            Arrays.fill(next, position, position + PAGE, (byte) 0);
            drive.trim(position, PAGE);
          } else {
            change(next, position, PAGE, random);
            drive.write(position, next, position, PAGE);
          }
          model = next.clone();
        }
      } catch (CancellationException stopped) {
        byte[] found = contents(Drive.open(chip, Schemes::named));
        assertThat(found).isIn(model, next);
        model = found;
      }
    }
  }

  /** Random, sparse, constant, nearly the same or the same: each takes another path. */
  private static void change(byte[] bytes, int position, int length, Random random) {
    int kind = random.nextInt(6);
    for (int i = position; i < position + length; i++) {
      bytes[i] =
          switch (kind) {
            case 0 -> (byte) random.nextInt();
            case 1 -> (byte) (i % PAGE < 30 ? random.nextInt() : 0);
            case 2 -> 0;
            case 3 -> -1;
            case 4 -> random.nextInt(60) == 0 ? (byte) random.nextInt() : bytes[i];
            default -> bytes[i];
          };
    }
  }

  private static byte[] contents(Drive drive) {
    byte[] bytes = new byte[(int) drive.size()];
    drive.read(0, bytes, 0, bytes.length);
    return bytes;
  }

  private static Chip copyOfCells(Chip chip) {
    Geometry geometry = chip.geometry();
    Chip copy = Chips.onHeap(geometry);
    for (int block = 0; block < geometry.blocks(); block++) {
      for (int page = 0; page < geometry.pagesPerBlock(); page++) {
        copy.program(block, page, chip.read(block, page));
      }
    }
    return copy;
  }

  private static Chip stoppingAfter(int changes, Chip chip) {
    AtomicInteger left = new AtomicInteger(changes);
    return (Chip)
        Proxy.newProxyInstance(
            Chip.class.getClassLoader(),
            new Class<?>[] {Chip.class},
            (proxy, method, arguments) -> {
              if (method.getName().matches("program|erase") && left.getAndDecrement() <= 0) {
                throw new CancellationException();
              }
              return method.invoke(chip, arguments);
            });
  }
}
