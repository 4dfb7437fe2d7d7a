package dev.womsim.tools.cli;

import dev.womsim.tools.experiment.Phases;
import dev.womsim.tools.workload.Replay;
import dev.womsim.tools.workload.Workload;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The length of a run. */
final class PhaseOptions {
  @Option(
      names = "--prefill",
      negatable = true,
      defaultValue = "true",
      fallbackValue = "true",
      order = 30,
      description = "Write every logical page first (default: yes).")
  private boolean prefill;

  @Option(
      names = "--warmup",
      paramLabel = "N",
      order = 31,
      description =
          "Host page writes before measuring (default: until the rate of erases is steady; none after --no-prefill).")
  private @Nullable Long warmup;

  @Option(
      names = "--writes",
      paramLabel = "N",
      order = 32,
      description = "Host page writes to measure (default: at least four times the capacity).")
  private @Nullable Long writes;

  @Option(
      names = "--loops",
      paramLabel = "N",
      order = 33,
      description = "Passes over the trace to measure, in place of --writes.")
  private @Nullable Long loops;

  Phases phases(Workload workload) {
    Given.notBoth("--writes", writes, "--loops", loops);
    OptionalLong measured = Given.within("--writes", writes, 1, Phases.MAX_WRITES);
    if (loops != null) {
      if (!(workload instanceof Replay replay)) {
        throw new IllegalArgumentException(
            "--loops counts passes over a trace: give one, or use --writes");
      }
      long pass = replay.summary().pageWrites();
      measured =
          OptionalLong.of(
              pass * Given.within("--loops", loops, 1, Phases.MAX_WRITES / pass).orElseThrow());
    }
    return new Phases(prefill, Given.within("--warmup", warmup, 0, Phases.MAX_WRITES), measured);
  }
}
