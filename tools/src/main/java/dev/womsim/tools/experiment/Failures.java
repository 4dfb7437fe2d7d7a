package dev.womsim.tools.experiment;

import org.jspecify.annotations.Nullable;

/** Passes on what ended a worker thread, as if it had happened in this one. */
public final class Failures {
  private Failures() {}

  public static void rethrow(@Nullable Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }
}
