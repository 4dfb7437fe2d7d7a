package dev.womsim.tools.experiment;

import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Profile;
import dev.womsim.tools.chip.Life;
import dev.womsim.tools.progress.Progress;
import dev.womsim.tools.setup.Phases;
import dev.womsim.tools.setup.Setup;
import dev.womsim.tools.setup.Storage;
import dev.womsim.tools.workload.Replay;
import java.io.IOException;
import java.util.List;

/**
 * Gives every scheme an equal chip and the same writes: prefill, warm-up, and the measured ones.
 */
public final class Simulation {
  private Simulation() {}

  /** The figures count only if the input files are the same at the end. */
  public static Outcome run(Setup setup, Progress progress) throws IOException {
    try {
      return runSchemes(setup, progress);
    } finally {
      // A change is also the true cause of any other failure, such as that of a mapped file.
      if (setup.workload() instanceof Replay replay) {
        replay.summary().trace().requireUnchanged();
      }
      setup.data().requireUnchanged();
    }
  }

  private static Outcome runSchemes(Setup setup, Progress progress) throws IOException {
    PhaseUnits units = PhaseUnits.of(setup);

    long writes = setup.phases().writes().orElse(units.leastMeasured());
    Storage storage;
    try {
      storage = Storage.choose(setup, writes, Trials.threadsFor(setup));
    } catch (Storage.NoRoom e) {
      List<Scheme> rivals = setup.schemeList().rivals();
      if (rivals.isEmpty()) {
        throw e;
      }
      Scheme last = rivals.get(rivals.size() - 1);
      return runSchemes(
          setup.with(
              setup
                  .schemeList()
                  .without(last, "this machine has no room for the chip of " + last.name())),
          progress);
    }
    try (Trials trials = new Trials(setup, progress)) {
      trials.addAll(storage);
      return measure(setup, storage, units, trials);
    }
  }

  private static Outcome measure(Setup setup, Storage storage, PhaseUnits units, Trials trials) {
    Phases phases = setup.phases();
    if (phases.prefill()) {
      trials.run("prefill", setup.size().filledPages(), Trial::prefill);
    }
    // Someone who asks for an empty drive does not want a warm-up to fill it.
    WarmUp warmUp =
        phases.warmup().isEmpty() && phases.prefill() && !phases.untilWorn()
            ? WarmUp.untilSteady(units, trials)
            : WarmUp.of(phases.warmup().orElse(0), units, trials);
    Profile chip = setup.size().chip();
    long writes = phases.writes().orElse(warmUp.measured());
    List<Result> results =
        phases.untilWorn()
            ? trials.run(
                "wearing out",
                Math.round(Life.erasesLeft(chip).orElse(0) * chip.geometry().blocks()),
                trial -> trial.measureUntilWorn(units.leastMeasured()))
            : trials.run("measuring", writes, trial -> trial.measure(writes));
    return new Outcome(
        setup.with(trials.schemeList()),
        storage,
        warmUp,
        phases.untilWorn()
            ? results.stream().mapToLong(life -> life.drive().hostWrites()).max().orElseThrow()
            : writes,
        results);
  }
}
