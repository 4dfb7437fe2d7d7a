package dev.womsim.tools.progress;

/** Hears how far a run has come. Calls of {@link #advance} come from several threads. */
public interface Progress {
  Progress NONE = new Progress() {};

  /**
   * Begins a phase of so many steps, or of an unknown number if that is 0, and ends the one before.
   */
  default void begin(String phase, long steps) {}

  default void advance(long steps) {}

  /** Ends the last phase. */
  default void end() {}
}
