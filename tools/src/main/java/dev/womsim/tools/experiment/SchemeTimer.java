package dev.womsim.tools.experiment;

import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;

/** Times one scheme's real run, by the reports of its progress. */
final class SchemeTimer {
  private static final double LEAST_MEMORY_SECONDS = 0.5;

  private final Map<Stage, Long> done = new EnumMap<>(Stage.class);
  private Stage stage = Stage.PREFILL;
  private double last;
  private double busy;
  private double recentSeconds;
  private double recentSteps;

  /** Notes that the scheme has got a thread. */
  void start(Stage next, double now) {
    if (next != stage && next == Stage.WEARING_OUT) {
      recentSteps = 0;
      recentSeconds = 0;
    }
    stage = next;
    last = now;
  }

  /** The past fades, since the first steps ran before their code was compiled. */
  void advance(long steps, double now) {
    if (recentSeconds > Math.max(LEAST_MEMORY_SECONDS, busy / 4)) {
      recentSeconds /= 2;
      recentSteps /= 2;
    }
    done.merge(stage, steps, Long::sum);
    recentSteps += (double) steps;
    recentSeconds += now - last;
    busy += now - last;
    last = now;
  }

  /** Leaves out the time since the last report. */
  void resume(double now) {
    last = now;
  }

  long done(Stage of) {
    return done.getOrDefault(of, 0L);
  }

  /** Returns the writes since the prefill. */
  long writes() {
    return done(Stage.WARM_UP) + done(Stage.MEASURING);
  }

  /**
   * Returns the seconds that a write has taken lately, given the writes that an erase makes room
   * for.
   */
  OptionalDouble secondsAWrite(double writesAnErase) {
    double writes = recentSteps * (stage == Stage.WEARING_OUT ? writesAnErase : 1);
    return writes > 0 ? OptionalDouble.of(recentSeconds / writes) : OptionalDouble.empty();
  }
}
