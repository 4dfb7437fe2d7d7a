package dev.womsim.tools.sweep;

import dev.womsim.tools.progress.LongWait;
import dev.womsim.tools.progress.Stopwatch;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * Says if a sweep will be long. Points that have not begun are taken to be like those that have.
 */
public final class SweepForecast implements Task.Runner {
  /** The first points run before their code is compiled. */
  private static final double SETTLING_SECONDS = 3;

  private record Running(double began, OptionalDouble ends) {}

  private final Task.Runner runner;
  private final int threads;
  private final Stopwatch clock;
  private final Consumer<String> notices;
  private final LongWait wait = new LongWait(LongWait.SECONDS);
  private final Map<Task, Running> running = new HashMap<>();
  private final DoubleSummaryStatistics ended = new DoubleSummaryStatistics();
  private int waiting;

  public SweepForecast(
      Task.Runner runner, int points, int threads, Stopwatch clock, Consumer<String> notices) {
    this.runner = runner;
    this.waiting = points;
    this.threads = threads;
    this.clock = clock.restarted();
    this.notices = notices;
  }

  @Override
  public PointResult run(Task task, Consumer<Duration> timeLeft) {
    double began = begin(task);
    PointResult result = runner.run(task, timeLeft.andThen(left -> expect(task, began, left)));
    end(task, began, result);
    return result;
  }

  @Override
  public List<String> describe(Task task) {
    return runner.describe(task);
  }

  private synchronized double begin(Task task) {
    double now = clock.seconds();
    waiting = Math.max(0, waiting - 1);
    running.put(task, new Running(now, OptionalDouble.empty()));
    return now;
  }

  private synchronized void expect(Task task, double began, Duration left) {
    double now = clock.seconds();
    running.put(task, new Running(began, OptionalDouble.of(now + (double) left.toMillis() / 1000)));
    tellIfLong(now);
  }

  /** A point that was refused tells nothing of how long the others take. */
  private synchronized void end(Task task, double began, PointResult result) {
    double now = clock.seconds();
    running.remove(task);
    if (!result.failed()) {
      ended.accept(now - began);
    }
    tellIfLong(now);
  }

  private void tellIfLong(double now) {
    DoubleSummaryStatistics known = new DoubleSummaryStatistics();
    known.combine(ended);
    running.values().forEach(one -> one.ends.ifPresent(ends -> known.accept(ends - one.began)));
    double each = known.getAverage();
    DoubleSummaryStatistics rests =
        running.values().stream()
            .mapToDouble(one -> Math.max(0, one.ends.orElse(one.began + each) - now))
            .summaryStatistics();
    double left = Math.max(rests.getMax(), (rests.getSum() + waiting * each) / threads);
    if (now >= SETTLING_SECONDS && wait.isNews(now, left)) {
      notices.accept(
          "this sweep will take about "
              + LongWait.inWords(left)
              + " more, if its other points are like the first");
    }
  }
}
