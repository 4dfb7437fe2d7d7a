package dev.womsim.womcodes.scheme;

import dev.womsim.device.crash.PowerCuts;
import dev.womsim.device.crash.Scenario;
import dev.womsim.device.fault.Faults;
import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.Policy.Levelling;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.womcodes.Schemes;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** A scheme, a chip, its blocks, pages, page size and spare size, and the logical pages. */
record DriveCase(Scheme scheme, Profile profile, int logicalPages) {
  static DriveCase of(String words) {
    String[] each = words.split(" ", -1);
    int[] n = Arrays.stream(each).skip(2).mapToInt(Integer::parseInt).toArray();
    Profile profile =
        Profile.named(each[1])
            .withGeometry(new Geometry(n[0], n[1], n[2], n[3]))
            .withFaults(Faults.NONE.withSeed(Long.getLong("seed", 1)));
    return new DriveCase(Schemes.named(each[0]), profile, n[4]);
  }

  Supplier<Scenario> scenarios(DriveConfig config) {
    return PowerCuts.ofDrive(scheme, logicalPages, config);
  }

  DriveCase with(UnaryOperator<Profile> change) {
    return new DriveCase(scheme, change.apply(profile), logicalPages);
  }

  /**
   * Gives a larger drive a {@link Life} of cuts, streams and failures, and returns its second
   * writes.
   */
  long live(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Geometry shape = profile.geometry();
    Profile larger =
        profile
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
    int pages = Drive.maxLogicalPages(larger, scheme, config) * random.nextInt(2, 11) / 10;
    try (Chip chip = Chips.onHeap(larger)) {
      return new Life(chip, scheme, pages, config, random).live(40, "seed " + seed);
    }
  }
}
