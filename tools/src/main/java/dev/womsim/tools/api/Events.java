package dev.womsim.tools.api;

import dev.womsim.tools.experiment.Forecast;
import dev.womsim.tools.progress.LongWait;
import dev.womsim.tools.progress.Progress;
import dev.womsim.tools.progress.Stopwatch;
import dev.womsim.tools.settings.Settings;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Passes what a run reports to a user's listener, one call at a time, and asks it to go on. */
final class Events implements Progress {
  private record Now(String phase, long done, long total, Optional<Duration> timeLeft)
      implements Listener.Status {}

  private record Notice(
      String message, Optional<Duration> timeLeft, Supplier<Optional<Experiment>> search)
      implements Listener.LongRun {
    @Override
    public Optional<Experiment> quicker() {
      return search.get();
    }
  }

  private final Listener listener;
  private final Stopwatch clock;
  private final Function<Settings, Experiment> experiments;
  private final LongWait wait = new LongWait(LongWait.SECONDS);

  private Now now = new Now("", 0, 0, Optional.empty());
  private @Nullable RuntimeException failure;

  Events(Listener listener, Stopwatch clock, Function<Settings, Experiment> experiments) {
    this.listener = listener;
    this.clock = clock;
    this.experiments = experiments;
  }

  @Override
  public synchronized void begin(String phase, long steps) {
    report(new Now(phase, 0, steps, now.timeLeft));
  }

  @Override
  public synchronized void advance(long steps) {
    if (steps > 0) {
      report(new Now(now.phase, now.done + steps, now.total, now.timeLeft));
    } else {
      askToGoOn();
    }
  }

  void warning(String warning) {
    tell(() -> listener.warning(warning));
  }

  void longReading(String message, OptionalDouble secondsLeft) {
    Optional<Duration> left = secondsLeft.stream().mapToObj(LongWait::durationOf).findAny();
    tell(() -> listener.longRun(new Notice(message, left, Optional::empty)));
  }

  synchronized void forecast(Forecast forecast) {
    Optional<Duration> left = Optional.of(LongWait.durationOf(forecast.secondsLeft()));
    now = new Now(now.phase, now.done, now.total, left);
    if (wait.isNews(clock.seconds(), forecast.secondsLeft())) {
      Notice notice =
          new Notice(forecast.sentence(), left, () -> forecast.quicker(clock).map(experiments));
      tell(() -> listener.longRun(notice));
    }
  }

  /** Throws what the listener has thrown, or its cancellation. */
  synchronized void rethrowListenersFailure() {
    if (failure != null) {
      throw failure;
    }
  }

  private void report(Now next) {
    now = next;
    tell(() -> listener.progress(next));
    askToGoOn();
  }

  private void askToGoOn() {
    tell(
        () -> {
          if (listener.isCancelled() || Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the run was cancelled");
          }
        });
  }

  private synchronized void tell(Runnable call) {
    rethrowListenersFailure();
    try {
      call.run();
    } catch (RuntimeException e) {
      failure = e;
      throw e;
    }
  }
}
