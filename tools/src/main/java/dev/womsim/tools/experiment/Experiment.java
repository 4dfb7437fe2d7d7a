package dev.womsim.tools.experiment;

import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Profile;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * Gives every scheme an equal chip and the same writes: prefill, warm-up, and the measured ones.
 */
public final class Experiment {
  /** A round fills the drive once, but is long enough for a small drive's erases to be counted. */
  private static final int LEAST_ROUND = 5_000;

  private static final int LEAST_MEASURED_FILLS = 4;

  private Experiment() {}

  public static Outcome run(Setup setup, Progress progress) throws IOException {
    Phases phases = setup.phases();
    long fill = Math.max(LEAST_ROUND, setup.size().logicalPages());
    long leastWrites = inWholePasses(LEAST_MEASURED_FILLS * fill, setup);
    int threads = Math.min(setup.schemes().size(), Runtime.getRuntime().availableProcessors());
    Optional<Counting> counting = setup.counting();
    Storage storage = Storage.choose(setup, phases.writes().orElse(leastWrites), threads);

    try (Trials trials = new Trials(threads, progress)) {
      for (Scheme scheme : setup.schemes()) {
        trials.add(setup, scheme, storage, counting);
      }
      if (phases.prefill()) {
        trials.run("prefill", setup.size().logicalPages(), Trial::prefill);
      }
      // Someone who asks for an empty drive does not want a warm-up to fill it.
      WarmUp warmUp =
          phases.warmup().isEmpty() && phases.prefill() && !phases.untilWorn()
              ? WarmUp.untilSteady(inWholePasses(fill, setup), setup, trials)
              : WarmUp.of(phases.warmup().orElse(0), trials);
      if (phases.untilWorn()) {
        Profile chip = setup.size().chip();
        long erases = chip.rules().endurance() * chip.geometry().blocks();
        List<Result> lives =
            trials.run("wearing out", erases, trial -> trial.measureUntilWorn(leastWrites));
        long most = lives.stream().mapToLong(life -> life.drive().hostWrites()).max().orElseThrow();
        return new Outcome(setup, storage, warmUp, most, lives);
      }
      // A scheme that is slow to settle erases seldom, and so needs a long measurement too.
      long writes =
          phases
              .writes()
              .orElse(
                  Math.max(
                      leastWrites,
                      warmUp.chosen() ? inWholePasses(warmUp.writes() / 2, setup) : 0));
      List<Result> results = trials.run("measuring", writes, trial -> trial.measure(writes));
      return new Outcome(setup, storage, warmUp, writes, results);
    }
  }

  private static long inWholePasses(long writes, Setup setup) {
    long pass = setup.replay().map(replay -> replay.summary().pageWrites()).orElse(1L);
    return (writes + pass - 1) / pass * pass;
  }
}
