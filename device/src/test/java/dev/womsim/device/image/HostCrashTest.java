package dev.womsim.device.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.image.chip.StoredChip;
import dev.womsim.device.image.file.ImageFile;
import dev.womsim.device.image.file.JournalledStore;
import dev.womsim.device.image.file.MappedImage;
import dev.womsim.device.image.store.ImageLayout;
import dev.womsim.device.image.store.Region;
import dev.womsim.device.image.store.Store;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A crash leaves each 4 KiB of the file, and its length, in any state since the last sync. */
class HostCrashTest {
  private static final int SECTOR = 4096;
  private static final int PAGE = 512;
  private static final int PAGES = 40;
  private static final Profile PROFILE = Profile.ideal(new Geometry(8, 8, PAGE, 32));

  @TempDir Path folder;

  private final SplittableRandom random = new SplittableRandom(1);
  private final List<byte[]> sinceSync = new ArrayList<>();

  /** What each page may read as: what the last flush found, or anything written since. */
  private final List<Set<Integer>> allowed = new ArrayList<>();

  private int crashes;
  private int syncs;

  @Test
  void imageOpensWithAllThatWasFlushed() throws IOException {
    crash(60);
  }

  @Tag("slow")
  @Test
  void alsoInAThousandCrashes() throws IOException {
    crash(1000);
  }

  @Test
  void longRunOfWritesBetweenFlushesBeginsTheJournalAgain() throws IOException {
    Path image = folder.resolve("chip.img");
    try (Chip chip = Chips.create(image, PROFILE)) {
      chip.cellWear().stop();
      Drive drive = Drive.format(chip, Scheme.plain(), PAGES);
      long length = Files.size(image);
      drive.flush();
      for (int i = 0; i < 12_000; i++) {
        drive.write((long) PAGE * (i % PAGES), contents(i + 1), 0, PAGE);
      }
      assertThat(Files.size(image) - length).isEqualTo(16 << 20);
      Files.write(folder.resolve("killed.img"), Files.readAllBytes(image));
    }
    try (Chip chip = Chips.open(folder.resolve("killed.img"))) {
      assertThat(versionsOn(chip))
          .isEqualTo(IntStream.rangeClosed(12_001 - PAGES, 12_000).boxed().toList());
    }
  }

  @Test
  void imageThatIsNeverSyncedHasNoJournalAndAClosedOneNone() throws IOException {
    Path image = folder.resolve("chip.img");
    Chips.create(image, PROFILE).close();
    long length = Files.size(image);
    try (Chip chip = Chips.open(image)) {
      chip.program(0, 0, new byte[] {1});
      assertThat(image).hasSize(length);
      chip.sync();
      assertThat(Files.size(image)).isGreaterThan(length);
    }
    assertThat(image).hasSize(length);
    try (Chip chip = Chips.open(image)) {
      assertThat(chip.read(0, 0)[0]).isOne();
      assertThat(Files.size(image)).as("what was flushed stays safe").isGreaterThan(length);
    }
  }

  private void crash(int times) throws IOException {
    Path image = folder.resolve("chip.img");
    int version = 0;
    while (crashes < times) {
      try (Chip chip = Chips.replace(image, PROFILE)) {
        Drive.format(chip, Scheme.plain(), PAGES).flush();
      }
      allowed.clear();
      IntStream.range(0, PAGES).forEach(page -> allowed.add(new HashSet<>(Set.of(0))));
      for (int opening = 0; opening < 3 && crashes < times; opening++) {
        try (Chip chip = watchingSyncs(image)) {
          Drive drive = Drive.open(chip, name -> Scheme.plain());
          for (int i = 0; i < 80; i++) {
            change(drive, ++version);
            if (i % 10 == 0) {
              sinceSync.add(Files.readAllBytes(image));
            }
            if (random.nextInt(40) == 0) {
              drive.flush();
              List<Integer> flushed = versionsOn(chip);
              IntStream.range(0, PAGES)
                  .forEach(page -> allowed.get(page).retainAll(Set.of(flushed.get(page))));
            }
          }
        }
      }
    }
    assertThat(syncs).as("flushes, checkpoints and new planes").isGreaterThan(times / 4);
  }

  private void change(Drive drive, int version) {
    int page = random.nextInt(1 + random.nextInt(PAGES));
    boolean trims = version % 9 == 0;
    allowed.get(page).add(trims ? 0 : version);
    if (trims) {
      drive.trim((long) PAGE * page, PAGE);
    } else {
      drive.write((long) PAGE * page, contents(version), 0, PAGE);
    }
  }

  /** Crashes just before each sync, when the most is in doubt. */
  private Chip watchingSyncs(Path image) throws IOException {
    ImageFile file = ImageFile.open(image, true);
    ImageLayout layout = new ImageLayout(PROFILE);
    Store mapped = new MappedImage(file, layout.regionSize());
    sinceSync.clear();
    sinceSync.add(Files.readAllBytes(image));
    Store watched =
        new Store() {
          @Override
          public Region nextRegion() {
            return mapped.nextRegion();
          }

          @Override
          public void sync() {
            try {
              byte[] now = Files.readAllBytes(image);
              sinceSync.add(now);
              checkCrash();
              checkCrash();
              sinceSync.clear();
              sinceSync.add(now);
              syncs++;
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }

          @Override
          public void close() {
            mapped.close();
          }
        };
    return StoredChip.kept(layout, new JournalledStore(watched, file, layout.regionSize()), file);
  }

  private void checkCrash() throws IOException {
    byte[] left = new byte[sinceSync.get(random.nextInt(sinceSync.size())).length];
    // Mostly new states too, or the journal would always end at once.
    int newestIn = 1 << random.nextInt(8);
    for (int at = 0; at < left.length; at += SECTOR) {
      byte[] state =
          sinceSync.get(
              random.nextInt(newestIn) == 0
                  ? random.nextInt(sinceSync.size())
                  : sinceSync.size() - 1);
      state = at < state.length ? state : sinceSync.get(0);
      if (at < state.length) {
        System.arraycopy(state, at, left, at, SECTOR);
      }
    }
    Path crashed = Files.write(folder.resolve("crashed.img"), left);
    try (Chip chip = crashes++ % 8 == 0 ? Chips.open(crashed) : Chips.openReadOnly(crashed)) {
      List<Integer> found = versionsOn(chip);
      for (int page = 0; page < PAGES; page++) {
        assertThat(found.get(page)).as("crash %d, page %d", crashes, page).isIn(allowed.get(page));
      }
      assertThat(chip.cellWear().summary().mean() * (double) PROFILE.geometry().cells())
          .isEqualTo((double) chip.counts().cellsProgrammed(), within(0.01));
    }
  }

  private static List<Integer> versionsOn(Chip chip) {
    Drive drive = Drive.open(chip, name -> Scheme.plain());
    byte[] bytes = new byte[PAGE];
    List<Integer> versions = new ArrayList<>();
    for (int page = 0; page < PAGES; page++) {
      drive.read((long) PAGE * page, bytes, 0, PAGE);
      versions.add(ByteBuffer.wrap(bytes).getInt());
    }
    return versions;
  }

  private static byte[] contents(int version) {
    byte[] bytes = new byte[PAGE];
    new SplittableRandom(version).nextBytes(bytes);
    ByteBuffer.wrap(bytes).putInt(version);
    return bytes;
  }
}
