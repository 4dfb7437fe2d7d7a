package dev.womsim.womcodes.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.device.crash.PowerCuts;
import dev.womsim.device.crash.Scenario;
import dev.womsim.device.fault.Faults;
import dev.womsim.device.fault.Tear;
import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.Passes;
import dev.womsim.device.ftl.Policy.Levelling;
import dev.womsim.device.ftl.ReadOnlyException;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.ftl.UnreadablePageException;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.ChipOperation;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.PowerCutException;
import dev.womsim.device.nand.Profile;
import dev.womsim.womcodes.Schemes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Further passes, the write buffer, and drives on paired pages and program units, under power cuts.
 */
class RealChipsTest {
  /** A scheme, a chip, its blocks, pages, page size and spare size, and the logical pages. */
  static List<String> drives() {
    return List.of(
        "recycle slc-passes 4 6 64 96 9",
        "lz4+recycle slc-passes 4 3 64 96 5",
        "lz4+recycle ideal 3 4 128 192 4",
        "passes:rs slc-passes 6 5 64 64 3",
        "passes:womv:2 qlc 5 4 64 56 1",
        "llh mlc-paired 3 10 64 104 3",
        "plain mlc-paired 4 6 64 40 8",
        "lz4+buffer mlc 4 4 128 32 5",
        "lz4+buffer mlc-paired 4 6 64 40 5",
        "lz4+buffer stm32l4 4 7 64 0 5",
        "lz4+pack nor 4 4 192 0 4",
        "lz4+pack nrf52840 4 4 192 0 4",
        "lz4+pack ideal 3 3 256 24 3",
        "delta nrf52840 4 6 64 0 5",
        "lz4+append stm32l4 4 6 64 0 5",
        "lz4+rs nrf52840 4 6 64 0 5");
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("drives")
  void noCutAtAnyOperationLosesWhatWasPromised(String words) {
    Case drive = Case.of(words);

    PowerCuts.Coverage coverage =
        PowerCuts.test(drive.profile, drive.scenarios(DriveConfig.DEFAULT));

    assertThat(coverage.operations()).isGreaterThan(9);
    assertThat(coverage.recoveryCuts()).isGreaterThan(coverage.cuts());
  }

  static Stream<String> recyclingDrives() {
    return drives().stream().filter(words -> Case.of(words).scheme.passes() != Passes.ONE);
  }

  @ParameterizedTest
  @MethodSource("recyclingDrives")
  void thoseCutsFallInFurtherPassesToo(String words) throws Exception {
    Case drive = Case.of(words);
    int[] highest = new int[drive.profile.geometry().blocks()];
    List<ChipOperation> restarts = new ArrayList<>();
    Chip chip =
        Chips.watched(
            Chips.onHeap(drive.profile),
            done -> {
              if (done.kind() == ChipOperation.Kind.PROGRAM
                  && done.page() == 0
                  && highest[done.block()] > 0) {
                restarts.add(done);
              }
              if (done.kind() != ChipOperation.Kind.READ) {
                highest[done.block()] = done.page();
              }
            });
    Scenario scenario = drive.scenarios(DriveConfig.DEFAULT).get();
    scenario.prepare(chip);
    restarts.clear();

    scenario.run(chip);

    assertThat(restarts).isNotEmpty();
  }

  /** Larger drives, whose every opening is checked against what was written and flushed. */
  @ParameterizedTest
  @MethodSource("drives")
  void lifeOfCutsStreamsAndFailuresGivesNoWrongData(String words) {
    Case small = Case.of(words);
    long secondWrites = 0;
    // In the last two, a program fails between two blocks, and between the pages of a slot.
    for (int seed :
        IntStream.concat(IntStream.range(0, Integer.getInteger("seeds", 3)), IntStream.of(358, 673))
            .toArray()) {
      SplittableRandom random = new SplittableRandom(seed);
      Geometry shape = small.profile.geometry();
      Profile profile =
          small
              .profile
              .withGeometry(
                  new Geometry(16, 2 * shape.pagesPerBlock(), shape.pageSize(), shape.spareSize()))
              .withFaults(
                  new Faults(seed, 0, 0, seed % 3 == 1 ? 0.001 : 0, seed % 3 == 2 ? 0.01 : 0, 0));
      DriveConfig config =
          DriveConfig.builder()
              .placement(List.of("single", "single", "two", "dac:3").get(random.nextInt(4)))
              .collector(List.of("greedy", "greedy", "fifo", "cost-benefit").get(random.nextInt(4)))
              .levelling(List.of(Levelling.values()).get(random.nextInt(3)))
              .build();
      int pages = Drive.maxLogicalPages(profile, small.scheme, config) * random.nextInt(2, 11) / 10;
      try (Chip chip = Chips.onHeap(profile)) {
        secondWrites +=
            new Life(chip, small.scheme, pages, config, random).live(40, "seed " + seed);
      }
    }
    assertThat(secondWrites > 0).isEqualTo(small.scheme.passes() != Passes.ONE);
  }

  private record Case(Scheme scheme, Profile profile, int logicalPages) {
    static Case of(String words) {
      String[] each = words.split(" ", -1);
      int[] n = Arrays.stream(each).skip(2).mapToInt(Integer::parseInt).toArray();
      Profile profile =
          Profile.named(each[1])
              .withGeometry(new Geometry(n[0], n[1], n[2], n[3]))
              .withFaults(Faults.NONE.withSeed(Long.getLong("seed", 1)));
      return new Case(Schemes.named(each[0]), profile, n[4]);
    }

    Supplier<Scenario> scenarios(DriveConfig config) {
      return PowerCuts.ofDrive(scheme, logicalPages, config);
    }
  }

  /** A drive, and all that each of its pages may hold. The last of those is what it should. */
  private static final class Life {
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
      for (int i =
              kind < 3 ? 0 : kind % 3 == 0 ? size : 1 + random.nextInt(kind % 3 == 1 ? size : 4);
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
}
