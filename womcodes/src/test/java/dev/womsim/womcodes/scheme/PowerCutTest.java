package dev.womsim.womcodes.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.crash.PowerCuts;
import dev.womsim.device.crash.Scenario;
import dev.womsim.device.fault.Faults;
import dev.womsim.device.fault.Tear;
import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.PageCodec;
import dev.womsim.device.ftl.Policy;
import dev.womsim.device.ftl.Policy.Levelling;
import dev.womsim.device.ftl.ReadOnlyException;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.PowerCutException;
import dev.womsim.device.nand.Profile;
import dev.womsim.womcodes.Schemes;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Every scheme, on every kind of chip, under a cut at every operation. */
class PowerCutTest {
  private static final int PAGE = 64;

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "plain, ideal, 4, greedy, 0",
    "plain, mlc, 4, fifo, 1",
    "plain, nor, 6, cost-benefit, 0",
    "lz4+append, ideal, 4, greedy, 0",
    "lz4+append, slc-rewrite, 4, d-choices:2, 2",
    "lz4+append, slc, 4, greedy, 1",
    "lz4+append, nor, 6, greedy, 1",
    "lz4+append, qlc, 4, greedy, 3",
    "lz4+rs, ideal, 4, greedy, 0",
    "lz4+rs, slc-rewrite, 4, greedy, 2",
    "wom:rs, ideal, 5, greedy, 0",
    "wom:rs, slc, 6, greedy, 2",
    "wom:tabular:8:2:1, ideal, 7, greedy, 1",
    "lz4+tabular:8:2:1, ideal, 4, greedy, 1",
    "lz4+pack, ideal, 3, greedy, 0",
    "lz4+pack, slc, 3, cost-benefit, 1",
    "lz4+pack, mlc, 4, greedy, 0",
    "delta, ideal, 4, greedy, 0",
    "delta, nor, 6, greedy, 1",
    "reuse, ideal, 4, greedy, 0",
    "reuse, slc-rewrite, 4, fifo, 3",
    "auto, ideal, 3, greedy, 0",
    "lz4+polar, ideal, 3, greedy, 0",
    "wom:polar:2, ideal, 6, greedy, 0",
    "wom:rm, ideal, 5, greedy, 0",
    "lz4+rm, ideal, 3, greedy, 0",
    "wom:hamming:3, ideal, 8, greedy, 0",
    "lz4+hamming:3, ideal, 3, greedy, 0",
    "wom:linear:3, ideal, 8, greedy, 0",
    "lz4+linear:3, ideal, 3, greedy, 0",
    "wom:womv:2, qlc, 6, greedy, 0",
    "lz4+womv:3, qlc, 3, greedy, 0"
  })
  void noCutGivesWrongDataOrLosesWhatTheSchemePromisesToKeep(
      String name, String chip, int pagesPerBlock, String collector, int slack) {
    Scheme scheme = Schemes.named(name);
    Profile profile =
        ModelledDrive.roomyFor(name, profile(chip, pagesPerBlock, Long.getLong("seed", 1)));
    int pages = Drive.maxLogicalPages(profile, scheme) - slack;

    PowerCuts.Coverage coverage =
        PowerCuts.test(
            profile, PowerCuts.ofDrive(scheme, pages, new Policy(collector, Levelling.NONE, 1)));

    assertThat(coverage.operations()).isGreaterThan(9);
    assertThat(coverage.cuts()).isEqualTo(5 * coverage.operations());
    assertThat(coverage.recoveryCuts()).isGreaterThan(coverage.cuts());
  }

  /** The two cuts above leave some room for more. These leave none: each tear wastes a slot. */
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
    Scheme scheme = Schemes.named(name);
    for (int seed = 0; seed < Integer.getInteger("seeds", 150); seed++) {
      Random random = new Random(seed);
      Profile profile = ModelledDrive.roomyFor(name, profile(chip, pagesPerBlock, seed));
      PowerCuts.Cut[] cuts = new PowerCuts.Cut[12];
      Arrays.setAll(
          cuts,
          i ->
              new PowerCuts.Cut(
                  1 + random.nextInt(i == 0 ? 10 : 3),
                  List.of(Tear.values()).get(random.nextInt(5))));
      Policy policy = new Policy("greedy", List.of(Levelling.values()).get(seed % 3), 1);
      Scenario scenario =
          PowerCuts.ofDrive(scheme, Drive.maxLogicalPages(profile, scheme), policy).get();

      assertThat(PowerCuts.replay(profile, scenario, cuts)).isPositive();
    }
  }

  /** Cuts fall in ordinary writes too here, so what one has left behind meets the next. */
  @ParameterizedTest
  @CsvSource({
    "plain, mlc",
    "lz4+append, ideal",
    "lz4+append, nor",
    "lz4+rs, slc-rewrite",
    "wom:rs, ideal",
    "lz4+pack, slc",
    "delta, ideal",
    "reuse, ideal",
    "auto, ideal"
  })
  void cutsThroughoutALifeWithFailingBlocksGiveNoWrongData(String name, String chipName) {
    Scheme scheme = Schemes.named(name);
    for (int seed = 0; seed < Integer.getInteger("seeds", 12); seed++) {
      Random random = new Random(seed * 7919L);
      Profile profile =
          ModelledDrive.roomyFor(name, ModelledDrive.profile(chipName, 8, 6))
              .withFaults(
                  new Faults(seed, 0, 0, seed % 3 == 1 ? 0.003 : 0, seed % 3 == 2 ? 0.02 : 0, 0));
      Chip chip = Chips.onHeap(profile);
      ModelledDrive model =
          new ModelledDrive(
              chip, name, Drive.maxLogicalPages(profile, scheme) * (2 + seed % 2) / 3, seed);
      for (int cut = 0; cut < 150 && !model.drive.health().readOnly(); cut++) {
        chip.injector()
            .cutPowerAt(
                1 + random.nextInt(1 + random.nextInt(20)),
                List.of(Tear.values()).get(random.nextInt(5)));
        assertThatThrownBy(() -> model.change(1000))
            .isInstanceOfAny(PowerCutException.class, ReadOnlyException.class);
        chip.injector().restorePower();
        model.reopen();

        List<Integer> unreadable = model.unreadablePages();
        assertThat(unreadable.isEmpty() || !scheme.survivesTornProgram())
            .as("seed " + seed + " keeps " + unreadable)
            .isTrue();
      }
      assertThat(model.drive.health().readOnly() && seed % 3 == 0)
          .as("cuts alone jam the drive")
          .isFalse();
    }
  }

  @ParameterizedTest
  @EnumSource(Tear.class)
  void cutFormatLeavesTheOldDriveOrTheNew(Tear tear) {
    for (int seed = 0; seed < 40; seed++) {
      ModelledDrive model =
          new ModelledDrive(Chips.onHeap(profile("ideal", 4, seed)), "plain", 6, seed);
      model.change(20);
      model.chip.injector().cutPowerAt(1 + seed % 2, tear);
      assertThatThrownBy(() -> Drive.format(model.chip, Scheme.plain(), 7))
          .isInstanceOf(PowerCutException.class);
      model.chip.injector().restorePower();
      model.reopen();
      if (model.drive.logicalPages() == 7) {
        Arrays.setAll(model.pages, page -> new byte[PAGE]);
      }
      assertThat(model.unreadablePages()).isEmpty();
    }
  }

  @Test
  void tornTrimBesideADamagedPageLosesNoThirdPage() {
    for (int seed = 0; seed < 20; seed++) {
      Chip chip = Chips.onHeap(profile("ideal", 8, seed));
      ModelledDrive model = new ModelledDrive(chip, "plain", 12, seed);
      model.drive.write(0, new byte[12 * PAGE], 0, 12 * PAGE);
      chip.injector().flip(0, 1, 3);
      chip.injector().cutPowerAt(1, Tear.NEARLY_ALL);
      assertThatThrownBy(() -> model.drive.trim(5 * PAGE, PAGE))
          .isInstanceOf(PowerCutException.class);
      chip.injector().restorePower();
      model.reopen();
      assertThat(model.unreadablePages()).contains(0).isSubsetOf(0, 5);
    }
  }

  @Test
  void onlySchemesThatKeepTheOldVersionDeclareThatTheySurvive() {
    assertThat(
            Stream.of(
                    "plain", "lz4+append", "lz4+pack", "delta", "reuse", "lz4+rs", "wom:rs", "auto")
                .map(Schemes::named))
        .extracting(Scheme::survivesTornProgram)
        .containsExactly(true, true, true, true, true, false, false, false);
  }

  @Test
  void falseClaimToSurviveIsFoundOut() {
    Scheme honest = Schemes.named("wom:rs");
    Scheme boastful =
        new Scheme() {
          @Override
          public String name() {
            return honest.name();
          }

          @Override
          public PageCodec codec(int pageSize, int spareBytes) {
            return honest.codec(pageSize, spareBytes);
          }

          @Override
          public boolean survivesTornProgram() {
            return true;
          }
        };
    assertThatThrownBy(
            () ->
                PowerCuts.test(
                    profile("ideal", 9, 1), PowerCuts.ofDrive(boastful, 4, Policy.DEFAULT)))
        .isInstanceOf(AssertionError.class)
        .hasMessageMatching("PowerCuts.replay.*(is lost|reads wrong).*");
  }

  private static Profile profile(String chip, int pagesPerBlock, long seed) {
    return Profile.named(chip)
        .withGeometry(new Geometry(4, pagesPerBlock, PAGE, chip.equals("nor") ? 0 : 44))
        .withFaults(Faults.NONE.withSeed(seed));
  }
}
