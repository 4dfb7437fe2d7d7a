package dev.womsim.tools.cli.console;

import dev.womsim.tools.progress.Progress;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.function.LongSupplier;

/** Progress for a log: a line now and then, with the time that is left at the pace so far. */
public final class LineProgress implements Progress {
  private static final Duration PAUSE = Duration.ofSeconds(10);

  private final PrintWriter err;
  private final LongSupplier nanos;
  private String phase = "";
  private long steps;
  private long done;
  private long began;
  private long shown;

  public LineProgress(PrintWriter err, LongSupplier nanos) {
    this.err = err;
    this.nanos = nanos;
  }

  @Override
  public synchronized void begin(String name, long total) {
    phase = name;
    steps = total;
    done = 0;
    began = nanos.getAsLong();
    shown = began;
  }

  @Override
  public synchronized void advance(long more) {
    done += more;
    long now = nanos.getAsLong();
    if (more > 0 && done < steps && now - shown >= PAUSE.toNanos()) {
      Duration left = Duration.ofNanos(now - began).dividedBy(done).multipliedBy(steps - done);
      err.printf(
          Locale.ROOT,
          "%,d of %,d %s, about %d:%02d:%02d left%n",
          done,
          steps,
          phase,
          left.toHours(),
          left.toMinutesPart(),
          left.toSecondsPart());
      err.flush();
      shown = now;
    }
  }
}
