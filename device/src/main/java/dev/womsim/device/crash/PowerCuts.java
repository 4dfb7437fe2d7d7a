package dev.womsim.device.crash;

import dev.womsim.device.fault.Injector;
import dev.womsim.device.fault.Tear;
import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.Policy;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Profile;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the power at every program and erase of a {@link Scenario}, with every kind of {@link Tear};
 * and after each such cut, again at every program and erase of the recovery.
 *
 * <pre>{@code
 * PowerCuts.test(Profile.ideal(new Geometry(4, 4, 64, 32)), MyScenario::new);
 * }</pre>
 *
 * <p>A scenario of <i>n</i> operations with a recovery of <i>m</i> runs about 25 <i>nm</i> times,
 * each time on a new heap chip, so keep both small.
 */
public final class PowerCuts {
  /**
   * A power cut.
   *
   * @param operation which program or erase of the run or of the recovery, the first being 1
   */
  public record Cut(long operation, Tear tear) {}

  /**
   * What was tried.
   *
   * @param operations the programs and erases of a run with no cut
   * @param cuts the runs that were cut
   * @param recoveryCuts the recoveries that were cut
   */
  public record Coverage(long operations, long cuts, long recoveryCuts) {}

  private interface Step {
    void take(Chip chip) throws Exception;
  }

  private PowerCuts() {}

  /**
   * Tries all cuts. The seed of the profile's faults decides which cells each tear leaves.
   *
   * @throws AssertionError at the first failure, with the cuts to give {@link #replay}
   */
  public static Coverage test(Profile profile, Supplier<? extends Scenario> scenarios) {
    long cuts = 0;
    long recoveryCuts = 0;
    for (long operation = 1; ; operation++) {
      for (Tear tear : Tear.values()) {
        Cut first = new Cut(operation, tear);
        if (replay(profile, scenarios.get(), first) == 0) {
          return new Coverage(operation - 1, cuts, recoveryCuts);
        }
        cuts++;
        recoveryCuts += testRecovery(profile, scenarios, first);
      }
    }
  }

  /**
   * Runs a scenario once: the first cut falls in its run, and each further one in a recovery.
   *
   * @return how many of the cuts came before the work ended
   */
  public static int replay(Profile profile, Scenario scenario, Cut... cuts) {
    try (Chip chip = Chips.onHeap(profile)) {
      scenario.prepare(chip);
      int made = 0;
      Step step = scenario::run;
      while (isCut(chip, step, made < cuts.length ? cuts[made] : null)) {
        made++;
        step = scenario::recover;
      }
      scenario.check(chip);
      return made;
    } catch (Exception | AssertionError e) {
      throw new AssertionError(
          "PowerCuts.replay(profile, scenario"
              + Arrays.stream(cuts)
                  .map(cut -> ", new Cut(" + cut.operation() + ", Tear." + cut.tear() + ")")
                  .collect(Collectors.joining())
              + ") fails with seed "
              + profile.faults().seed()
              + ": "
              + e,
          e);
    }
  }

  /**
   * Returns scenarios that test a scheme: writes and trims, seeded by the profile's faults, on a
   * drive that collects garbage. No page may ever read wrong. If the scheme {@linkplain
   * Scheme#survivesTornProgram survives torn programs}, no finished write may be lost either; if
   * not, each cut may leave one page unreadable.
   */
  public static Supplier<Scenario> ofDrive(Scheme scheme, int logicalPages, Policy policy) {
    return ofDrive(scheme, logicalPages, DriveConfig.of(policy));
  }

  /** Returns such scenarios under any settings, to test a collector or a placement too. */
  public static Supplier<Scenario> ofDrive(Scheme scheme, int logicalPages, DriveConfig config) {
    return () -> new DriveScenario(scheme, logicalPages, config);
  }

  private static long testRecovery(
      Profile profile, Supplier<? extends Scenario> scenarios, Cut first) {
    long cuts = 0;
    for (long operation = 1; ; operation++) {
      for (Tear tear : Tear.values()) {
        if (replay(profile, scenarios.get(), first, new Cut(operation, tear)) < 2) {
          return cuts;
        }
        cuts++;
      }
    }
  }

  /** The code under test may wrap or swallow the chip's exception, so the chip is asked. */
  private static boolean isCut(Chip chip, Step step, @Nullable Cut cut) throws Exception {
    Injector injector = chip.injector();
    if (cut != null) {
      injector.cutPowerAt(cut.operation(), cut.tear());
    }
    try {
      step.take(chip);
    } catch (Exception e) {
      if (injector.hasPower()) {
        throw e;
      }
    }
    boolean wasCut = !injector.hasPower();
    injector.restorePower();
    return wasCut;
  }
}
