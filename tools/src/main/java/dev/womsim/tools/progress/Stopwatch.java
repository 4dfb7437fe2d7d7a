package dev.womsim.tools.progress;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;

/** Seconds from any start, by a clock that a test can replace. */
public interface Stopwatch {
  Stopwatch SYSTEM = () -> System.nanoTime() / 1e9;

  double seconds();

  static Stopwatch of(InstantSource clock) {
    Instant start = clock.instant();
    return () -> {
      Duration since = Duration.between(start, clock.instant());
      return (double) since.toSeconds() + since.toNanosPart() / 1e9;
    };
  }

  /** Returns one that counts from now. */
  default Stopwatch restarted() {
    double start = seconds();
    return () -> seconds() - start;
  }
}
