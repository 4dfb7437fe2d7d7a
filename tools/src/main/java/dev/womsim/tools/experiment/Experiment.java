package dev.womsim.tools.experiment;

import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Profile;
import dev.womsim.tools.chip.Life;
import dev.womsim.tools.setup.Counting;
import dev.womsim.tools.setup.Phases;
import dev.womsim.tools.setup.Setup;
import dev.womsim.tools.setup.Storage;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * Gives every scheme an equal chip and the same writes: prefill, warm-up, and the measured ones.
 */
public final class Experiment {
  private Experiment() {}

  public static Outcome run(Setup setup, Progress progress) throws IOException {
    Lengths lengths = Lengths.of(setup);
    Optional<Counting> counting = setup.counting();
    long writes = setup.phases().writes().orElse(lengths.leastMeasured());
    Storage storage;
    try {
      storage = Storage.choose(setup, writes, Trials.threadsFor(setup));
    } catch (Storage.NoRoom e) {
      List<Scheme> rivals = setup.lineup().rivals();
      if (rivals.isEmpty()) {
        throw e;
      }
      Scheme last = rivals.get(rivals.size() - 1);
      return run(
          setup.with(
              setup
                  .lineup()
                  .without(last, "this machine has no room for the chip of " + last.name())),
          progress);
    }
    try (Trials trials = new Trials(setup, progress)) {
      for (Scheme scheme : setup.schemes()) {
        trials.add(scheme, storage, counting);
      }
      return measure(setup, storage, lengths, trials);
    }
  }

  private static Outcome measure(Setup setup, Storage storage, Lengths lengths, Trials trials) {
    Phases phases = setup.phases();
    if (phases.prefill()) {
      trials.run("prefill", setup.size().filledPages(), Trial::prefill);
    }
    // Someone who asks for an empty drive does not want a warm-up to fill it.
    WarmUp warmUp =
        phases.warmup().isEmpty() && phases.prefill() && !phases.untilWorn()
            ? WarmUp.untilSteady(lengths, trials)
            : WarmUp.of(phases.warmup().orElse(0), lengths, trials);
    Profile chip = setup.size().chip();
    long writes = phases.writes().orElse(warmUp.measured());
    List<Result> results =
        phases.untilWorn()
            ? trials.run(
                "wearing out",
                Math.round(Life.erasesLeft(chip).orElse(0) * chip.geometry().blocks()),
                trial -> trial.measureUntilWorn(lengths.leastMeasured()))
            : trials.run("measuring", writes, trial -> trial.measure(writes));
    return new Outcome(
        setup.with(trials.lineup()),
        storage,
        warmUp,
        phases.untilWorn()
            ? results.stream().mapToLong(life -> life.drive().hostWrites()).max().orElseThrow()
            : writes,
        results);
  }
}
