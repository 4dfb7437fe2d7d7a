package dev.womsim.tools.setup;

import dev.womsim.device.crash.PowerCuts;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * What a user has said about the course of a run, in host page writes. The run chooses what is left
 * open.
 *
 * @param untilWorn whether each scheme is measured until its drive turns read-only
 * @param powerCut counted from the start of the measurement
 * @param bytesADay the rate at which a lifetime is to be told in days
 */
public record Phases(
    boolean prefill,
    OptionalLong warmup,
    OptionalLong writes,
    boolean untilWorn,
    Optional<PowerCuts.Cut> powerCut,
    OptionalDouble bytesADay) {
  /** A prefill, and all lengths left open. */
  public static final Phases USUAL =
      new Phases(
          true,
          OptionalLong.empty(),
          OptionalLong.empty(),
          false,
          Optional.empty(),
          OptionalDouble.empty());

  /** The most writes in a phase, which keeps sums and sequence numbers far from overflow. */
  public static final long MAX_WRITES = 1_000_000_000_000L;

  /** Someone who asks for an empty drive does not want a warm-up to fill it. */
  public boolean choosesWarmUp() {
    return warmup.isEmpty() && prefill && !untilWorn;
  }
}
