package dev.womsim.tools.cli.console;

import dev.womsim.tools.progress.Progress;
import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on one line of standard error, which is wiped when the work ends. */
public final class TerminalProgress implements Progress {
  private static final int WIDTH = 76;
  private static final int UNKNOWN = -1;
  private static final int REFRESH_MILLIS = 200;

  private final PrintWriter err;
  private volatile @Nullable ProgressBar bar;

  private TerminalProgress(PrintWriter err) {
    this.err = err;
  }

  public static Progress ifTerminal(PrintWriter err) {
    return isTerminal() ? new TerminalProgress(err) : Progress.NONE;
  }

  /** Java cannot tell whether standard error alone is a terminal, so the launcher says. */
  public static boolean isTerminal() {
    String told = System.getProperty("womsim.terminal");
    return told == null ? hasConsole() : Boolean.parseBoolean(told);
  }

  @Override
  public void begin(String phase, long steps) {
    end();
    bar =
        new ProgressBarBuilder()
            .setTaskName(phase)
            .setInitialMax(steps == 0 ? UNKNOWN : steps)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(REFRESH_MILLIS)
            .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
            .build();
  }

  @Override
  public void advance(long steps) {
    ProgressBar current = bar;
    if (current != null) {
      current.stepBy(steps);
    }
  }

  @Override
  public void end() {
    ProgressBar current = bar;
    if (current != null) {
      current.close();
      bar = null;
      synchronized (this) {
        err.print("\r" + " ".repeat(WIDTH) + "\r");
        err.flush();
      }
    }
  }

  private synchronized void draw(String line) {
    if (bar != null) {
      err.print("\r" + line);
      err.flush();
    }
  }

  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal is not in Java 17.
  private static boolean hasConsole() {
    return System.console() != null;
  }
}
