package dev.womsim.fs;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.crash.PowerCuts;
import dev.womsim.device.crash.Scenario;
import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.ftl.UnreadablePageException;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.womcodes.Schemes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The bytes on the drive: whole, foreign and damaged. */
class FormatTest {
  private static final Map<String, String> SAMPLE_FILES =
      Map.of(
          "dir/",
          "",
          "dir/sparse",
          Specified.filled(0, 256) + Specified.filled(11, 44),
          "naïve",
          Specified.filled(10, 256)
              + Specified.filled(15, 256)
              + Specified.filled(12, 256)
              + Specified.filled(13, 32));

  private static Specified sample() {
    return new Specified()
        .stat(0, 0, 0)
        .node(2, 1, 0, "dir")
        .node(1, 2, 1, "old name")
        .stat(2, 1024, 5)
        .extent(2, 0, 10, 4)
        .stat(2, 800, 1_000_000)
        .extent(2, 1, 15, 1)
        .node(5, 2, 0, "naïve")
        .node(1, 9, 1, "sparse")
        .stat(9, 300, 0)
        .extent(9, 1, 11, 1)
        .node(1, 4, 0, "gone")
        .remove(4);
  }

  @Test
  void driveMadeFromTheSpecificationMounts() throws IOException {
    FileSystem system = FlashFileSystems.mount(Specified.chip(1, sample().log()));

    assertThat(Fixtures.contents(system)).isEqualTo(SAMPLE_FILES);
    assertThat(Files.getLastModifiedTime(system.getPath("naïve")).toMillis()).isOne();
    assertThat(Fixtures.store(system).getAttribute("womsim:mounts")).isEqualTo(42L);
  }

  /** Every later release must open this file. Never make it anew. */
  @Test
  void keptImageOfFormatOneOpensWholeAndGoesOn(@TempDir Path folder) throws IOException {
    Path image = folder.resolve("chip.img");
    try (InputStream in = new GZIPInputStream(getClass().getResourceAsStream("/format-1.img.gz"))) {
      Files.copy(in, image);
    }
    Map<String, String> model = new TreeMap<>();
    model.putAll(Map.of("docs/", "", "docs/empty", "", "docs/grüße 🙂", "hello\n"));
    model.put(
        "numbers",
        IntStream.rangeClosed(1, 500).mapToObj(i -> i + "\n").collect(Collectors.joining()));

    try (Chip chip = Chips.open(image)) {
      FileSystem system = Fixtures.readOnly(chip);
      assertThat(Fixtures.contents(system)).isEqualTo(model);
      assertThat(Fixtures.store(system).getAttribute("womsim:mounts")).isEqualTo(7L);
      system = Fixtures.remount(system, chip);
      Files.move(system.getPath("numbers"), system.getPath("docs/empty"), ATOMIC_MOVE);
      model.put("docs/empty", model.remove("numbers"));
      assertThat(Fixtures.contents(Fixtures.remount(system, chip))).isEqualTo(model);
    }

    Chips.upgrade(image);
    try (Chip chip = Chips.open(image)) {
      FlashFileSystems.mount(chip, Map.of("upgrade", true)).close();
      Drive drive = Drive.open(chip, Schemes::named);
      drive.trim(0, drive.pageSize());
      assertThat(Fixtures.contents(Fixtures.readOnly(chip))).isEqualTo(model);
    }
  }

  @Test
  void upgradeKeepsAllFilesThroughAnyPowerCut() {
    Scenario upgrading =
        new Scenario() {
          @Override
          public void prepare(Chip chip) {
            Specified.put(1, sample().log(), chip);
          }

          @Override
          public void run(Chip chip) throws IOException {
            recover(chip);
          }

          @Override
          public void recover(Chip chip) throws IOException {
            FlashFileSystems.mount(chip, Map.of("upgrade", true, "clock", Fixtures.STOPPED))
                .close();
          }

          @Override
          public void check(Chip chip) throws IOException {
            Drive.open(chip, name -> Scheme.plain())
                .write(0, new byte[Specified.PAGE], 0, Specified.PAGE);
            assertThat(Fixtures.contents(Fixtures.readOnly(chip))).isEqualTo(SAMPLE_FILES);
          }
        };
    assertThat(PowerCuts.test(Fixtures.chip(8).profile(), () -> upgrading).operations())
        .isGreaterThan(8);
  }

  @Test
  void upgradeMovesAFileOutOfThePageOfTheSecondSuperblock() throws IOException {
    Chip chip = Specified.chip(1, sample().log());
    FileSystem system = FlashFileSystems.mount(chip);
    byte[] second = new byte[Specified.PAGE];
    for (int i = 0; !Arrays.equals(second, Fixtures.bytes(1, Specified.PAGE)); i++) {
      assertThat(i).isLessThan(200);
      Files.write(system.getPath("new"), Fixtures.bytes(1, 4 * Specified.PAGE));
      Drive.open(chip, name -> Scheme.plain()).read(Specified.PAGE, second, 0, second.length);
    }
    Map<String, String> files = Fixtures.contents(system);
    system.close();

    FlashFileSystems.mount(chip, Map.of("upgrade", true)).close();

    assertThat(Fixtures.contents(Fixtures.readOnly(chip))).isEqualTo(files);
  }

  @Test
  void foreignAndLaterDrivesAreRefusedUntouched() {
    Chip foreign = Fixtures.chip(8);
    Drive.format(foreign, Scheme.plain(), 64).write(0, Fixtures.bytes(1, 999), 0, 999);

    assertRefused(Fixtures.chip(8), "holds no file system");
    assertRefused(foreign, "holds no womsim file system");
    assertRefused(Specified.chip(3, sample().log()), "has format 3");
  }

  @Test
  void recordsThatMakeNoSenseAreDamage() {
    for (Specified log :
        List.of(
            sample().node(1, 20, 0, ".."),
            sample().node(1, 20, 0, "../x"),
            sample().node(1, 20, 0, ""),
            sample().node(1, 20, 0, "dir"),
            sample().node(1, 20, 2, "below a file"),
            sample().node(1, 2, 0, "same id"),
            sample().node(5, 1, 1, "into itself"),
            sample().node(5, 0, 1, "root"),
            sample().remove(1),
            sample().stat(2, Long.MAX_VALUE, 0),
            sample().extent(2, 0, 14, Integer.MAX_VALUE),
            sample().extent(2, 0, 63, 2),
            sample().extent(2, 0, 11, 1),
            sample().extent(2, 0, 1, 1))) {
      assertRefused(Specified.chip(1, log.log()), "the file system is damaged");
    }
  }

  @Test
  void logWithRightChecksumsAndRandomBytesIsRefusedOrUsable() throws IOException {
    int refused = 0;
    for (int seed = 0; seed < 1000; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      byte[] log = sample().log();
      int position = random.nextInt(log.length);
      log[position] = (byte) random.nextInt(random.nextBoolean() ? 12 : 256);
      boolean cut = random.nextInt(20) == 0;
      boolean harmless = !cut && (sample().isTime(position) || Arrays.equals(log, sample().log()));
      Chip chip = Specified.chip(1, Arrays.copyOf(log, log.length - (cut ? 1 : 0)));
      FileSystem system;
      try {
        system = FlashFileSystems.mount(chip, Map.of("scheme", Scheme.plain()));
      } catch (IOException e) {
        assertThat(e).as("seed %d", seed).hasMessageStartingWith("the file system is damaged");
        assertThat(harmless).as("seed %d is refused for no fault", seed).isFalse();
        refused++;
        continue;
      }
      assertThat(cut).as("seed %d mounts with half a record", seed).isFalse();
      Map<String, String> model = Fixtures.contents(system);
      if (harmless) {
        assertThat(model).as("seed %d", seed).isEqualTo(SAMPLE_FILES);
      }
      Files.writeString(system.getPath("fresh"), "x".repeat(600));
      model.put("fresh", "x".repeat(600));
      assertThat(Fixtures.contents(Fixtures.remount(system, chip)))
          .as("seed %d", seed)
          .isEqualTo(model);
    }
    assertThat(refused).isBetween(100, 900);
  }

  @Test
  void changedByteOfTheMetadataIsRefusedExactlyIfAChecksumCoversIt() throws IOException {
    Random random = new Random(1);
    int mounted = 0;
    for (int position = 0; position < 3 * Specified.PAGE; position++) {
      Chip chip = Specified.chip(1, sample().log());
      Drive drive = Drive.open(chip, name -> Scheme.plain());
      byte[] one = new byte[1];
      drive.read(position, one, 0, 1);
      one[0] ^= (byte) (1 + random.nextInt(255));
      drive.write(position, one, 0, 1);

      if (sample().isChecked(position)) {
        assertThatThrownBy(() -> Fixtures.readOnly(chip), "byte %d", position)
            .isInstanceOf(IOException.class)
            .hasMessageContaining(position < 8 ? "holds no womsim file system" : "is damaged");
      } else {
        try (FileSystem system = Fixtures.readOnly(chip)) {
          assertThat(Fixtures.contents(system)).as("byte %d", position).isEqualTo(SAMPLE_FILES);
          assertThat(Fixtures.store(system).getAttribute("womsim:mounts")).isEqualTo(41L);
        }
        mounted++;
      }
    }
    assertThat(mounted).isEqualTo(3 * Specified.PAGE - 44 - 2 * 10 - sample().log().length);
  }

  @Test
  void flippedBitCostsOneFileUntilThatIsWrittenAnew() throws IOException {
    Chip chip = Fixtures.chip(8);
    FileSystem system = Fixtures.format(chip);
    Path bad = Files.write(system.getPath("bad"), Fixtures.bytes(1, 600));
    Files.writeString(system.getPath("good"), "good");
    Fixtures.damagePagesWith(chip, Fixtures.bytes(1, 16));
    long free = Fixtures.store(system).getUnallocatedSpace();

    assertThatThrownBy(() -> Files.copy(bad, system.getPath("copy")))
        .isInstanceOf(IOException.class)
        .hasCauseInstanceOf(UnreadablePageException.class);
    assertThat(Fixtures.store(system).getUnallocatedSpace()).isEqualTo(free);
    Files.writeString(bad, "anew");
    assertThat(Fixtures.contents(system)).isEqualTo(Map.of("bad", "anew", "good", "good"));
  }

  private static void assertRefused(Chip chip, String message) {
    Counts before = chip.counts();
    assertThatThrownBy(() -> FlashFileSystems.mount(chip))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(message);
    assertThat(chip.counts().since(before).programs()).isZero();
  }
}
