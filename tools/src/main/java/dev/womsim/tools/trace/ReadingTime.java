package dev.womsim.tools.trace;

import dev.womsim.tools.progress.LongWait;
import dev.womsim.tools.progress.Progress;
import dev.womsim.tools.progress.Stopwatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** Follows the first reading of a trace by its bytes, and says if that alone is a long wait. */
public final class ReadingTime {
  /** Less than a long run, since the run itself can be timed only afterwards. */
  private static final double LONG_SECONDS = 20;

  /** Hears a sentence, and the seconds left unless the trace is a pipe. */
  public interface Notice {
    void tell(String message, OptionalDouble secondsLeft);
  }

  private final Path file;
  private final Progress progress;
  private final Stopwatch clock;
  private final Notice notice;
  private final LongWait wait = new LongWait(LONG_SECONDS);

  /** 0 for a pipe. */
  private final long size;

  private long read;
  private double settledAt = Double.NaN;
  private long readWhenSettled;
  private volatile boolean ended;

  private ReadingTime(Path file, Progress progress, Stopwatch clock, Notice notice) {
    this.file = file;
    this.progress = progress;
    this.clock = clock.restarted();
    this.notice = notice;
    this.size =
        file.toString().equals("-") || !Files.isRegularFile(file)
            ? 0
            : Trace.filesOf(file).stream().mapToLong(one -> one.toFile().length()).sum();
  }

  /** Scans a trace. An exception from the progress ends that. */
  public static TraceSummary scan(
      Trace trace,
      OptionalInt pageSize,
      Spool spool,
      Progress progress,
      Stopwatch clock,
      Notice notice)
      throws IOException {
    ReadingTime time = new ReadingTime(trace.file(), progress, clock, notice);
    trace.onBytesRead(time::count);
    progress.begin("reading", time.size);
    try {
      return TraceSummary.scan(trace, pageSize, spool);
    } finally {
      time.ended = true;
      progress.end();
    }
  }

  private void count(long bytes) {
    if (ended) {
      return;
    }
    // Some formats take a second pass.
    progress.advance(size == 0 ? bytes : Math.max(0, Math.min(bytes, size - read)));
    read += bytes;
    double now = clock.seconds();
    if (size == 0) {
      if (now > LONG_SECONDS && wait.isNews(now, now)) {
        notice.tell(
            String.format(
                Locale.ROOT,
                "%s is still being read, after %,d MB; a pipe does not show how much is left",
                file,
                read / 1_000_000),
            OptionalDouble.empty());
      }
    } else if (Double.isNaN(settledAt)) {
      if (now >= LongWait.SETTLING_SECONDS) {
        settledAt = now;
        readWhenSettled = read;
      }
    } else if (now >= settledAt + LongWait.SETTLING_SECONDS) {
      double left =
          (now - settledAt)
              * (double) Math.floorMod(-read, size)
              / (double) (read - readWhenSettled);
      if (wait.isNews(now, left)) {
        notice.tell(
            "reading "
                + file
                + " will take about "
                + LongWait.inWords(left)
                + " more; a part of it would be quicker",
            OptionalDouble.of(left));
      }
    }
  }
}
