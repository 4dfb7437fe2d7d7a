package dev.womsim.tools.experiment;

import dev.womsim.device.ftl.Scheme;
import dev.womsim.tools.progress.LongWait;
import dev.womsim.tools.progress.Stopwatch;
import dev.womsim.tools.settings.Settings;
import dev.womsim.tools.setup.Setup;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** How long a run will still take, at the speeds measured so far. */
public final class Forecast {
  private final Setup setup;
  private final Map<String, Speed> speeds;
  private final double secondsLeft;
  private final boolean isWarmUpOpen;

  Forecast(Setup setup, Map<String, Speed> speeds, double secondsLeft, boolean isWarmUpOpen) {
    this.setup = setup;
    this.speeds = speeds;
    this.secondsLeft = secondsLeft;
    this.isWarmUpOpen = isWarmUpOpen;
  }

  public double secondsLeft() {
    return secondsLeft;
  }

  public String sentence() {
    return "this run will take about "
        + LongWait.inWords(secondsLeft)
        + " more"
        + (isWarmUpOpen ? ", depending on how long the warm-up takes" : "");
  }

  /** Returns the settings of a like run that is far shorter, and that is not refused. */
  public Optional<Settings> quicker(Stopwatch clock) {
    return new QuickerRun(setup, speeds, clock, secondsLeft).find();
  }

  /** Returns the fewest pages that any scheme erases for a write. */
  static double leastErased(Setup setup, Function<Scheme, Speed> speeds) {
    return setup.schemes().stream().map(speeds).mapToDouble(Speed::erasedPages).min().orElseThrow();
  }

  /** Returns the time in which the threads of a run get through each scheme's seconds. */
  static double sideBySide(Setup setup, ToDoubleFunction<Scheme> seconds) {
    DoubleSummaryStatistics all = setup.schemes().stream().mapToDouble(seconds).summaryStatistics();
    return Math.max(all.getMax(), all.getSum() / Trials.threadsFor(setup));
  }
}
