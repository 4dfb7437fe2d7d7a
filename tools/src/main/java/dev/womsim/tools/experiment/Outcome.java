package dev.womsim.tools.experiment;

import dev.womsim.device.ftl.Scheme;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** A finished run: its setup, the lengths that were settled on, and a result for each scheme. */
public record Outcome(
    Setup setup, Storage storage, WarmUp warmUp, long writes, List<Result> results) {
  /** Returns the result of the scheme of that name, if it took part. */
  public Optional<Result> resultOf(String scheme) {
    return results.stream().filter(result -> result.scheme().name().equals(scheme)).findFirst();
  }

  /** Returns the result of {@code plain}, if it took part. */
  public Optional<Result> yardstick() {
    return resultOf(Scheme.plain().name());
  }

  /** Returns the erases of {@code plain} over those of a result, if both are there. */
  public OptionalDouble eraseDeferral(Result result) {
    return yardstick().map(result::deferralAgainst).orElse(OptionalDouble.empty());
  }

  /** Returns the passes over the trace that were measured, which need not be whole. */
  public OptionalDouble loops() {
    return setup.replay().stream()
        .mapToDouble(replay -> (double) writes / replay.summary().pageWrites())
        .findAny();
  }
}
