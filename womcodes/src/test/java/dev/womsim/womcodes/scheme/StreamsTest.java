package dev.womsim.womcodes.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.crash.PowerCuts;
import dev.womsim.device.crash.Scenario;
import dev.womsim.device.fault.Faults;
import dev.womsim.device.fault.Tear;
import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.Policy;
import dev.womsim.device.ftl.ReadOnlyException;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.PowerCutException;
import dev.womsim.device.nand.Profile;
import dev.womsim.womcodes.Schemes;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Several open blocks, under every scheme, through power cuts and failing blocks. */
class StreamsTest {
  private static final List<String> PLACEMENTS = List.of("two", "dac:3", "sepbit", "hint:3");
  private static final List<Tear> TEARS = List.of(Tear.values());

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "plain, ideal, 3, two",
    "plain, mlc, 3, dac:3",
    "plain, ideal, 2, sepbit",
    "plain, nor, 6, hint:2",
    "lz4+append, slc-rewrite, 3, dac:3",
    "lz4+append, slc, 3, hint:3",
    "lz4+rs, ideal, 3, two",
    "wom:rs, slc, 5, dac:2",
    "lz4+pack, ideal, 2, dac:3",
    "lz4+pack, slc, 3, two",
    "delta, ideal, 3, hint:2",
    "reuse, ideal, 4, dac:2",
    "auto, ideal, 2, two",
    "lz4+polar, ideal, 2, two",
    "wom:womv:2, qlc, 4, two"
  })
  void harnessFindsNoLoss(String name, String chip, int pagesPerBlock, String placement) {
    DriveConfig config = DriveConfig.builder().placement(placement).build();
    Profile profile = profile(name, chip, 3 + config.streams(), pagesPerBlock, 1);

    PowerCuts.Coverage coverage = PowerCuts.test(profile, fullDrive(name, profile, config));

    assertThat(coverage.operations()).isGreaterThan(5);
    assertThat(coverage.recoveryCuts()).isPositive();
  }

  /** The drive has no slot to spare, and each tear wastes one. */
  @ParameterizedTest
  @CsvSource({
    "plain, mlc, 4",
    "lz4+append, slc-rewrite, 4",
    "lz4+append, nor, 6",
    "wom:rs, ideal, 5",
    "lz4+pack, ideal, 3",
    "delta, ideal, 4",
    "reuse, ideal, 4"
  })
  void fullDriveOutlastsAnyRunOfCutsInRecovery(String name, String chip, int pagesPerBlock) {
    for (int seed = 0; seed < Integer.getInteger("seeds", 100); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      DriveConfig config = drawConfig(random);
      Profile profile =
          profile(name, chip, 2 + config.streams() + config.reserve(), pagesPerBlock, seed);
      PowerCuts.Cut[] cuts = new PowerCuts.Cut[12];
      Arrays.setAll(
          cuts,
          i ->
              new PowerCuts.Cut(
                  1 + random.nextInt(i == 0 ? 3 * pagesPerBlock : 3),
                  TEARS.get(random.nextInt(5))));

      assertThat(PowerCuts.replay(profile, fullDrive(name, profile, config).get(), cuts))
          .isPositive();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "plain, mlc",
    "lz4+append, slc",
    "lz4+append, nor",
    "lz4+rs, slc-rewrite",
    "wom:rs, slc",
    "lz4+pack, slc",
    "delta, ideal",
    "reuse, ideal",
    "auto, ideal"
  })
  void cutsAndChangesOfPlacementThroughoutALifeGiveNoWrongData(String name, String chipName) {
    Scheme scheme = Schemes.named(name);
    DriveConfig largest = DriveConfig.builder().placement("sepbit").reserve(2).build();
    for (int seed = 0; seed < Integer.getInteger("seeds", 6); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Profile profile =
          profile(name, chipName, 12, 6, seed)
              .withFaults(
                  new Faults(seed, 0, 0, seed % 3 == 1 ? 0.003 : 0, seed % 3 == 2 ? 0.02 : 0, 0));
      Chip chip = Chips.onHeap(profile);
      ModelledDrive model =
          new ModelledDrive(
              chip, name, Drive.maxLogicalPages(profile, scheme, largest), seed, largest);
      for (int cut = 0; cut < 150 && !model.drive.health().readOnly(); cut++) {
        chip.injector()
            .cutPowerAt(1 + random.nextInt(1 + random.nextInt(20)), TEARS.get(random.nextInt(5)));
        assertThatThrownBy(() -> model.change(1000))
            .isInstanceOfAny(PowerCutException.class, ReadOnlyException.class);
        chip.injector().restorePower();
        model.config = cut % 10 == 9 ? DriveConfig.DEFAULT : drawConfig(random);
        model.reopen();

        List<Integer> unreadable = model.unreadablePages();
        assertThat(unreadable.isEmpty() || !scheme.survivesTornProgram())
            .as("seed %d keeps %s", seed, unreadable)
            .isTrue();
      }
      assertThat(model.drive.health().readOnly() && seed % 3 == 0)
          .as("cuts alone jam the drive")
          .isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "lz4+pack", "lz4+rs", "reuse"})
  void wornDriveGivesUpStreamsAndGoesOnWriting(String name) {
    for (int seed = 0; seed < Integer.getInteger("seeds", 8); seed++) {
      DriveConfig config = drawConfig(new SplittableRandom(seed));
      Profile profile = profile(name, "ideal", 14, 4, seed);
      profile =
          profile
              .withRules(profile.rules().withEndurance(40))
              .withFaults(new Faults(seed, 0, 0.9, 0, 0, 0));
      int pages = Drive.maxLogicalPages(profile, Schemes.named(name), config);
      ModelledDrive model = new ModelledDrive(Chips.onHeap(profile), name, pages, seed, config);

      assertThatThrownBy(() -> model.change(1_000_000)).isInstanceOf(ReadOnlyException.class);

      assertThat(model.drive.health().badBlocks())
          .as("seed %d", seed)
          .isGreaterThan((config.streams() - 1) / 2);
      model.reopen();
      assertThat(model.unreadablePages()).isEmpty();
    }
  }

  private static DriveConfig drawConfig(SplittableRandom random) {
    return DriveConfig.builder()
        .placement(PLACEMENTS.get(random.nextInt(PLACEMENTS.size())))
        .collector(List.of("greedy", "cost-benefit", "fifo").get(random.nextInt(3)))
        .levelling(List.of(Policy.Levelling.values()).get(random.nextInt(3)))
        .reserve(1 + random.nextInt(3) / 2)
        .build();
  }

  private static Supplier<Scenario> fullDrive(String name, Profile profile, DriveConfig config) {
    Scheme scheme = Schemes.named(name);
    return PowerCuts.ofDrive(scheme, Drive.maxLogicalPages(profile, scheme, config), config);
  }

  private static Profile profile(String scheme, String chip, int blocks, int pages, long seed) {
    return ModelledDrive.roomyFor(scheme, ModelledDrive.profile(chip, blocks, pages))
        .withFaults(Faults.NONE.withSeed(seed));
  }
}
