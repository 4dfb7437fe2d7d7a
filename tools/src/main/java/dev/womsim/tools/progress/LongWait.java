package dev.womsim.tools.progress;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Locale;

/** Decides when a user should hear that work is long: once, and again if it proves far longer. */
public final class LongWait {
  /** Work that takes longer than this is announced. */
  public static final double SECONDS = 60;

  /** Before this, code is still being compiled, and its speed means little. */
  public static final double SETTLING_SECONDS = 1;

  private static final double NEARLY_DONE_SECONDS = 5;
  private static final double FAR_LONGER = 3;

  /** Early forecasts can be several times too high, so a close call waits for a better one. */
  private static final double DOUBTFUL_SECONDS = 5;

  private double limit;

  public LongWait(double seconds) {
    this.limit = seconds;
  }

  /** Tells whether a forecast is news, and then takes it as told. */
  public boolean isNews(double secondsSoFar, double secondsLeft) {
    double total = secondsSoFar + secondsLeft;
    double margin = secondsSoFar < DOUBTFUL_SECONDS ? FAR_LONGER : 1;
    boolean news = total > margin * limit && secondsLeft >= NEARLY_DONE_SECONDS;
    if (news) {
      limit = FAR_LONGER * total;
    }
    return news;
  }

  public static Duration durationOf(double seconds) {
    return Duration.ofMillis(Math.round(1000 * seconds));
  }

  /** Returns a time to two digits, in a unit that suits it. */
  public static String inWords(double seconds) {
    if (seconds < 2 * 60) {
      return rounded(seconds) + " seconds";
    }
    double hours = seconds / 3600;
    if (hours < 2) {
      return rounded(seconds / 60) + " minutes";
    }
    return hours < 2 * 24 ? rounded(hours) + " hours" : rounded(hours / 24) + " days";
  }

  private static String rounded(double value) {
    long digits = BigDecimal.valueOf(Math.round(value)).round(new MathContext(2)).longValue();
    return String.format(Locale.ROOT, "%,d", digits);
  }
}
