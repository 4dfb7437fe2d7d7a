package dev.womsim.tools.cli.run;

import dev.womsim.device.crash.PowerCuts;
import dev.womsim.device.fault.Tear;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import dev.womsim.tools.cli.options.Given;
import dev.womsim.tools.cli.options.TearNames;
import dev.womsim.tools.setup.Phases;
import dev.womsim.tools.workload.Replay;
import dev.womsim.tools.workload.Workload;
import java.util.Objects;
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

  Phases phases(Workload workload, Profile chip) {
    Given.notBoth("--writes", writes, "--loops", loops);
    if (untilWorn) {
      Given.notBoth("--writes", writes, "--until-worn", true);
      Given.notBoth("--loops", loops, "--until-worn", true);
      if (chip.rules().endurance() == Rules.UNLIMITED && !chip.faults().failAtRandom()) {
        throw new IllegalArgumentException(
            "--until-worn would never end, since chip "
                + chip.name()
                + " does not wear out: add, say, --endurance 100");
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
            .findAny());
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
