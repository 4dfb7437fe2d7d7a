package dev.womsim.tools.experiment;

import dev.womsim.device.ftl.Scheme;
import dev.womsim.tools.progress.LongWait;
import dev.womsim.tools.progress.Stopwatch;
import dev.womsim.tools.setup.Setup;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Keeps telling how long a run will take. It goes by each scheme's own speed once that is steady,
 * and until then by a {@link SpeedProbe}. A run that is over within a second is never probed.
 */
final class Forecaster {
  private static final double PAUSE_SECONDS = 0.25;
  private static final double PROBING_SECONDS = 2;

  private final Stopwatch clock;
  private final Consumer<Forecast> listener;
  private final Map<String, SchemeTimer> timers = new HashMap<>();
  private final Map<String, Speed> probed = new ConcurrentHashMap<>();

  private Setup setup;
  private Stage stage = Stage.PREFILL;
  private long warmUpBegun;
  private long stageSteps;
  private double due = Double.NaN;
  private boolean hasProbed;

  Forecaster(Setup setup, Stopwatch clock, Consumer<Forecast> listener) {
    this.setup = setup;
    this.clock = clock;
    this.listener = listener;
  }

  /** Takes the setup anew, since a rival may have dropped out. */
  synchronized void begin(Setup current, Stage next, long steps) {
    setup = current;
    stage = next;
    stageSteps = steps;
    due = Double.isNaN(due) ? clock.seconds() + LongWait.SETTLING_SECONDS : due;
    warmUpBegun += next == Stage.WARM_UP ? steps : 0;
  }

  synchronized void start(Scheme scheme) {
    timerOf(scheme).start(stage, clock.seconds());
  }

  /** The thread that finds a forecast due makes it, while the others go on. */
  void advance(Scheme scheme, long steps) {
    List<Scheme> unknown;
    Setup current;
    synchronized (this) {
      double now = clock.seconds();
      timerOf(scheme).advance(steps, now);
      if (now < due) {
        return;
      }
      due = Double.POSITIVE_INFINITY;
      current = setup;
      // Counts mode soon shows its own speed, and a probe would cost it a calibration.
      unknown =
          hasProbed || !setup.hasCells()
              ? List.of()
              : setup.schemes().stream().filter(one -> !isSteady(one)).toList();
      hasProbed = true;
    }
    probe(current, unknown);
    listener.accept(forecast());
    synchronized (this) {
      double now = clock.seconds();
      timerOf(scheme).resume(now);
      due = now + PAUSE_SECONDS;
    }
  }

  private void probe(Setup current, List<Scheme> schemes) {
    Stopwatch probing = clock.restarted();
    double share = (double) Trials.threadsFor(current) / current.schemes().size();
    double fastEnough =
        current.phases().untilWorn()
            ? 0
            : share * LongWait.SECONDS / 2 / PlannedWork.of(current).writes(current, 1);
    for (int i = 0; i < schemes.size(); i++) {
      Scheme scheme = schemes.get(i);
      double budget =
          Math.max(PROBING_SECONDS - probing.seconds(), PROBING_SECONDS / 4) / (schemes.size() - i);
      SpeedProbe.of(current, scheme, clock, budget, fastEnough)
          .ifPresent(speed -> probed.put(scheme.name(), speed));
    }
  }

  private synchronized Forecast forecast() {
    PlannedWork planned =
        PlannedWork.of(setup, warmUpBegun, Forecast.leastErased(setup, this::speedOf));
    PlannedWork work =
        stage == Stage.MEASURING
            ? new PlannedWork(planned.prefill(), warmUpBegun, stageSteps, 0)
            : planned;
    Map<String, Speed> speeds =
        setup.schemes().stream().collect(Collectors.toMap(Scheme::name, this::speedOf));
    return new Forecast(
        setup,
        speeds,
        Forecast.sideBySide(setup, scheme -> secondsLeft(scheme, work)),
        setup.phases().choosesWarmUp() && stage != Stage.MEASURING);
  }

  private double secondsLeft(Scheme scheme, PlannedWork work) {
    SchemeTimer timer = timerOf(scheme);
    Speed speed = speedOf(scheme);
    double erasesLeft = Math.max(0, work.erases() - (double) timer.done(Stage.WEARING_OUT));
    PlannedWork left =
        new PlannedWork(
            0, Math.max(0, work.warmUp() - timer.writes() + work.measured()), 0, erasesLeft);
    return speed.prefill() * (double) (work.prefill() - timer.done(Stage.PREFILL))
        + speed.steady() * left.writes(setup, speed.erasedPages());
  }

  private Speed speedOf(Scheme scheme) {
    SchemeTimer timer = timerOf(scheme);
    Speed probe = probed.get(scheme.name());
    double erasedPages = probe == null ? 1 : probe.erasedPages();
    OptionalDouble own = timer.secondsAWrite(setup.size().geometry().pagesPerBlock() / erasedPages);
    if (probe == null) {
      double seconds = own.orElseGet(this::meanOfOthers);
      return new Speed(seconds, seconds, erasedPages);
    }
    double seconds = own.orElse(probe.prefill());
    return new Speed(
        seconds, isSteady(scheme) ? seconds : Math.max(seconds, probe.steady()), erasedPages);
  }

  private double meanOfOthers() {
    int pages = setup.size().geometry().pagesPerBlock();
    return timers.values().stream()
        .flatMapToDouble(timer -> timer.secondsAWrite(pages).stream())
        .average()
        .orElse(0);
  }

  private boolean isSteady(Scheme scheme) {
    SchemeTimer timer = timerOf(scheme);
    return stage == Stage.WEARING_OUT
        ? timer.done(Stage.WEARING_OUT) >= 2L * setup.size().goodBlocks()
        : timer.writes() >= 2L * setup.size().geometry().pages();
  }

  private SchemeTimer timerOf(Scheme scheme) {
    return timers.computeIfAbsent(scheme.name(), name -> new SchemeTimer());
  }
}
