package dev.womsim.tools.api;

import java.time.Duration;
import java.util.Optional;

/**
 * Hears of a run, and can cancel it. Calls come from several threads, but one at a time, and the
 * run waits for each. An exception from one ends the run.
 */
public interface Listener {
  /** Hears the start of each phase, with nothing done, and then every few hundred writes. */
  default void progress(Status status) {}

  /** Hears a warning that should not wait. The results have it too. */
  default void warning(String warning) {}

  /**
   * Hears that the run will take over a minute: within seconds if that can be foreseen, and again
   * if it turns out far longer.
   */
  default void longRun(LongRun notice) {}

  /** Is asked along with each report of progress. */
  default boolean isCancelled() {
    return false;
  }

  /** How far a run has come. */
  interface Status {
    /**
     * Returns {@code reading}, {@code calibrating}, {@code prefill}, {@code warm-up}, {@code
     * measuring} or {@code wearing out}. A warm-up begins anew each time it is extended. Releases
     * may add phases.
     */
    String phase();

    /**
     * Returns the steps of this phase so far: bytes, schemes, or the host writes or erases of all.
     */
    long done();

    /** Returns the steps that this phase has, or 0 if that is unknown. */
    long total();

    /** Returns an estimate for the whole run, once its speed has been measured. */
    Optional<Duration> timeLeft();
  }

  /** The news that a run is long. */
  interface LongRun {
    /** Returns a sentence that says how long. */
    String message();

    /** Returns the estimate. While a trace is read, it is for the reading, and a pipe has none. */
    Optional<Duration> timeLeft();

    /**
     * Returns a like experiment that is quick, if there is one: in counts mode, or shorter. The
     * search takes a moment.
     */
    Optional<Experiment> quicker();
  }
}
