package dev.womsim.tools.experiment;

import java.util.OptionalLong;

/**
 * What a user has said about the length of a run, in host page writes. {@link Experiment} chooses
 * what is left open.
 */
public record Phases(boolean prefill, OptionalLong warmup, OptionalLong writes) {
  /** The most writes in a phase, which keeps sums and sequence numbers far from overflow. */
  public static final long MAX_WRITES = 1_000_000_000_000L;
}
