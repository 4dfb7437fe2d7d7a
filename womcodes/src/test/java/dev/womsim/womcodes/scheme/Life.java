package dev.womsim.womcodes.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.device.fault.Tear;
import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.ReadOnlyException;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.ftl.UnreadablePageException;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.PowerCutException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A drive, and all that each of its pages may hold. The last of those is what it should. */
final class Life {
  private final Chip chip;
  private final Scheme scheme;
  private final DriveConfig config;
  private final SplittableRandom random;
  private final List<List<byte[]>> versions = new ArrayList<>();
  private final int size;
  private Drive drive;

  Life(Chip chip, Scheme scheme, int pages, DriveConfig config, SplittableRandom random) {
    this.chip = chip;
    this.scheme = scheme;
    this.config = config;
    this.random = random;
    this.size = chip.geometry().pageSize();
    this.drive = Drive.format(chip, scheme, pages, config);
    IntStream.range(0, pages)
        .forEach(page -> versions.add(new ArrayList<>(List.of(new byte[size]))));
  }

  /** Returns the second writes. */
  long live(int cuts, String seed) {
    long secondWrites = 0;
    for (int cut = 0; cut < cuts; cut++) {
      chip.injector()
          .cutPowerAt(
              1 + random.nextInt(cut % 4 == 0 ? 400 : 8),
              List.of(Tear.values()).get(random.nextInt(5)));
      try {
        while (true) {
          change();
        }
      } catch (PowerCutException e) {
        secondWrites += drive.counts().secondWrites();
      } catch (ReadOnlyException e) {
        assertThat(chip.profile().faults().failAtRandom()).as(seed + " wears out").isTrue();
        cut = cuts;
      }
      chip.injector().restorePower();
      drive = Drive.open(chip, name -> scheme, config);
      for (int page = 0; page < versions.size(); page++) {
        check(page, seed + ", cut " + cut + ", page " + page);
      }
    }
    return secondWrites;
  }

  private void check(int page, String where) {
    byte[] found = new byte[size];
    try {
      drive.read((long) page * size, found, 0, size);
      assertThat(versions.get(page)).as(where).anyMatch(one -> Arrays.equals(one, found));
      versions.set(page, new ArrayList<>(List.of(found)));
    } catch (UnreadablePageException e) {
      assertThat(scheme.survivesTornProgram()).as(where + ": " + e.getMessage()).isFalse();
    }
  }

  private void change() {
    int kind = random.nextInt(40);
    if (kind == 0) {
      drive.flush();
      if (!drive.health().readOnly()) {
        versions.forEach(Life::settle);
      }
      return;
    }
    int page = random.nextInt(1 + random.nextInt(versions.size()));
    byte[] bytes = new byte[size];
    for (int i = kind < 3 ? 0 : kind % 3 == 0 ? size : 1 + random.nextInt(kind % 3 == 1 ? size : 4);
        i > 0;
        i--) {
      bytes[i - 1] = (byte) random.nextInt();
    }
    versions.get(page).add(bytes);
    if (kind < 3) {
      drive.trim((long) page * size, size);
    } else {
      drive.write((long) page * size, bytes, 0, size);
    }
    if (!scheme.buffersWrites()) {
      settle(versions.get(page));
    }
  }

  private static void settle(List<byte[]> ofPage) {
    ofPage.subList(0, ofPage.size() - 1).clear();
  }
}
