package dev.womsim.tools.cli.run;

import dev.womsim.device.crash.PowerCuts;
import dev.womsim.device.fault.Tear;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import dev.womsim.tools.chip.ChipChoice;
import dev.womsim.tools.chip.Life;
import dev.womsim.tools.cli.options.Given;
import dev.womsim.tools.cli.options.TearNames;
import dev.womsim.tools.cli.options.WriteRate;
import dev.womsim.tools.setup.Phases;
import dev.womsim.tools.workload.Replay;
import dev.womsim.tools.workload.Workload;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The length of a run, and a power cut in its course. */
final class PhaseOptions {
  @Option(
      names = "--prefill",
      negatable = true,
      defaultValue = "true",
      fallbackValue = "true",
      order = 30,
      description = "Write every logical page first, or those of --fill (default: yes).")
  private boolean prefill;

  @Option(
      names = "--warmup",
      paramLabel = "N",
      order = 31,
      description =
          "Host page writes before measuring (default: until the rate of erases is steady; none with --no-prefill or --until-worn).")
  private @Nullable Long warmup;

  @Option(
      names = "--writes",
      paramLabel = "N",
      order = 32,
      description =
          "Host page writes to measure (default: enough for an interval of about 2%%, in whole waves of erases).")
  private @Nullable Long writes;

  @Option(
      names = "--loops",
      paramLabel = "N",
      order = 33,
      description = "Passes over the trace to measure, in place of --writes.")
  private @Nullable Long loops;

  @Option(
      names = "--until-worn",
      order = 34,
      description =
          "Write until each drive turns read-only, and report its lifetime in host bytes.")
  private boolean untilWorn;

  @Option(
      names = "--power-cut",
      paramLabel = "N",
      order = 55,
      description = "Cut the power in the Nth measured program or erase, then recover and go on.")
  private @Nullable Long powerCut;

  @Option(
      names = "--tear",
      paramLabel = "HOW",
      converter = TearNames.class,
      order = 56,
      description = "What that operation has changed: " + TearNames.ALL + " (default: scattered).")
  private @Nullable Tear tear;

  @Option(
      names = "--write-rate",
      paramLabel = "BYTES/day",
      order = 35,
      description = "What the host writes, such as 50GB/day, for each lifetime in days and years.")
  private @Nullable String writeRate;

  /** Lets a chip's blocks wear out by their errors, in a run that waits for that. */
  ChipChoice wearingOut(ChipChoice chip) {
    Profile profile = chip.profile();
    return chip.with(
        profile.withAgeing(
            profile.ageing().toBuilder()
                .wearsOut(untilWorn && Life.goesByErrors(profile))
                .build()));
  }

  Phases phases(Workload workload, Profile chip) {
    long endurance = chip.rules().endurance();
    if (endurance != Rules.UNLIMITED && chip.ageing().cycles() >= endurance) {
      throw new IllegalArgumentException(
          "--cycles "
              + chip.ageing().cycles()
              + " uses up the chip's endurance of "
              + endurance
              + ": lower it, or raise --endurance");
    }
    if (writeRate != null && Life.erasesLeft(chip).isEmpty()) {
      throw neverWorn("--write-rate gives no lifetime", chip);
    }
    Given.notBoth("--writes", writes, "--loops", loops);
    if (untilWorn) {
      Given.notBoth("--writes", writes, "--until-worn", true);
      Given.notBoth("--loops", loops, "--until-worn", true);
      if (Life.erasesLeft(chip).isEmpty() && !chip.faults().failAtRandom()) {
        throw neverWorn("--until-worn would never end", chip);
      }
    }
    if (tear != null && powerCut == null) {
      throw new IllegalArgumentException("--tear is about a power cut: add --power-cut N");
    }
    return new Phases(
        prefill,
        Given.within("--warmup", warmup, 0, Phases.MAX_WRITES),
        measured(workload),
        untilWorn,
        Given.within("--power-cut", powerCut, 1, Long.MAX_VALUE).stream()
            .mapToObj(at -> new PowerCuts.Cut(at, Objects.requireNonNullElse(tear, Tear.SCATTERED)))
            .findAny(),
        writeRate == null
            ? OptionalDouble.empty()
            : OptionalDouble.of(WriteRate.parse("--write-rate", writeRate)));
  }

  private static IllegalArgumentException neverWorn(String outcome, Profile chip) {
    return new IllegalArgumentException(
        outcome + ", since chip " + chip.name() + " does not wear out: add, say, --endurance 100");
  }

  private OptionalLong measured(Workload workload) {
    if (loops == null) {
      return Given.within("--writes", writes, 1, Phases.MAX_WRITES);
    }
    if (!(workload instanceof Replay replay)) {
      throw new IllegalArgumentException(
          "--loops counts passes over a trace: give one, or use --writes");
    }
    long pass = replay.summary().pageWrites();
    return OptionalLong.of(
        pass * Given.within("--loops", loops, 1, Phases.MAX_WRITES / pass).orElseThrow());
  }
}
