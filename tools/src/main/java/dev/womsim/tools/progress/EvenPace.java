package dev.womsim.tools.progress;

import java.time.Duration;
import java.util.function.Consumer;

/** Tells now and then how long a phase will still take, if its steps take equally long. */
public final class EvenPace implements Progress {
  private final Stopwatch clock;
  private final Consumer<Duration> timeLeft;
  private long steps;
  private long done;
  private double began;
  private double told;

  public EvenPace(Stopwatch clock, Consumer<Duration> timeLeft) {
    this.clock = clock;
    this.timeLeft = timeLeft;
  }

  @Override
  public synchronized void begin(String phase, long total) {
    steps = total;
    done = 0;
    began = clock.seconds();
    told = began;
  }

  @Override
  public synchronized void advance(long more) {
    done += more;
    double now = clock.seconds();
    if (done > 0 && done < steps && now - told >= LongWait.SETTLING_SECONDS) {
      told = now;
      timeLeft.accept(LongWait.durationOf((now - began) * (double) (steps - done) / (double) done));
    }
  }
}
