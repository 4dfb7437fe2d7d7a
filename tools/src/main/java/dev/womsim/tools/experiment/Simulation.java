package dev.womsim.tools.experiment;

import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Profile;
import dev.womsim.tools.chip.Life;
import dev.womsim.tools.progress.Progress;
import dev.womsim.tools.progress.Stopwatch;
import dev.womsim.tools.settings.Settings;
import dev.womsim.tools.setup.ModeSettings;
import dev.womsim.tools.setup.Phases;
import dev.womsim.tools.setup.RunSettings;
import dev.womsim.tools.setup.Setup;
import dev.womsim.tools.setup.Storage;
import dev.womsim.tools.workload.Replay;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/**
 * Gives every scheme an equal chip and the same writes: prefill, warm-up, and the measured ones.
 */
public final class Simulation {
  private Simulation() {}

  /** A setup that this machine has room for, and where its cells go. */
  public record Admitted(Setup setup, Storage storage) {}

  /** Refuses a run that cannot start. Rivals that the machine has no room for are left out. */
  static Admitted admit(Setup setup) throws IOException {

    long writes = setup.phases().writes().orElse(PhaseUnits.of(setup).leastMeasured());
    try {
      return new Admitted(setup, Storage.choose(setup, writes, Trials.threadsFor(setup)));
    } catch (Storage.NoRoom e) {
      List<Scheme> rivals = setup.schemeList().rivals();
      if (rivals.isEmpty()) {
        throw e;
      }
      Scheme last = rivals.get(rivals.size() - 1);
      return admit(
          setup.with(
              setup
                  .schemeList()
                  .without(last, "this machine has no room for the chip of " + last.name())));
    }
  }

  /** Admits a run. One that names no mode, and has no room for cells nor need of them, counts. */
  public static Admitted admitInAnyMode(Setup setup) throws IOException {
    try {
      return admit(setup);
    } catch (Storage.NoRoom noRoom) {
      RunSettings given = new RunSettings(setup.settings());
      if (setup.settings().has(ModeSettings.MODE) || !given.needsOfCells().isEmpty()) {
        throw noRoom;
      }
      Settings counts =
          given
              .inCountsMode()
              .with(
                  ModeSettings.LACK_OF_ROOM,
                  "this run is in counts mode, which keeps no cells: with them, " + noRoom.lack());
      try {
        return admit(new RunSettings(counts).setUp(setup.workload()));
      } catch (Storage.NoRoom evenSo) {
        throw evenSo;
      } catch (IllegalArgumentException refused) {
        throw new Storage.NoRoom(
            noRoom.lack(),
            "use a smaller drive or fewer schemes, since "
                + String.valueOf(refused.getMessage()).split(": ", 2)[0]);
      }
    }
  }

  /**
   * Runs all schemes. Their figures count only if the input files are the same at the end.
   *
   * @throws CancellationException if the thread is interrupted, or the progress throws that
   */
  public static Outcome run(
      Admitted run, Progress progress, Stopwatch clock, Consumer<Forecast> forecasts)
      throws IOException {
    Setup setup = run.setup();
    boolean cancelled = false;
    try (Trials trials = new Trials(setup, progress, new Forecaster(setup, clock, forecasts))) {
      trials.addAll(run.storage());
      return measure(setup, run.storage(), PhaseUnits.of(setup), trials);
    } catch (CancellationException e) {
      cancelled = true;
      throw e;
    } finally {
      // A change is also the true cause of any other failure, such as that of a mapped file.
      if (!cancelled) {
        requireUnchangedInputs(setup);
      }
    }
  }

  private static void requireUnchangedInputs(Setup setup) throws IOException {
    if (setup.workload() instanceof Replay replay) {
      replay.summary().trace().requireUnchanged();
    }
    setup.data().requireUnchanged();
  }

  private static Outcome measure(Setup setup, Storage storage, PhaseUnits units, Trials trials) {
    Phases phases = setup.phases();
    if (phases.prefill()) {
      trials.run(Stage.PREFILL, setup.size().filledPages(), Trial::prefill);
    }

    WarmUp warmUp =
        phases.choosesWarmUp()
            ? WarmUp.untilSteady(units, trials)
            : WarmUp.of(phases.warmup().orElse(0), units, trials);
    Profile chip = setup.size().chip();
    long writes = phases.writes().orElse(warmUp.measured());
    List<Result> results =
        phases.untilWorn()
            ? trials.run(
                Stage.WEARING_OUT,
                Math.round(Life.erasesLeft(chip).orElse(0) * chip.geometry().blocks()),
                trial -> trial.measureUntilWorn(units.leastMeasured()))
            : trials.run(Stage.MEASURING, writes, trial -> trial.measure(writes));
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
