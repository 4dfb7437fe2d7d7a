package dev.womsim.tools.experiment;

import dev.womsim.device.ftl.Scheme;
import dev.womsim.tools.setup.Setup;
import dev.womsim.tools.setup.Storage;
import dev.womsim.tools.statistics.Estimate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A finished run: its setup, the lengths that were settled on, and a result for each scheme.
 *
 * @param writes those measured; in a run until wear-out, the most of any scheme
 */
public record Outcome(
    Setup setup, Storage storage, WarmUp warmUp, long writes, List<Result> results) {
  /** Returns the result of the scheme of that name, if it took part. */
  public Optional<Result> resultOf(String scheme) {
    return results.stream().filter(result -> result.scheme().name().equals(scheme)).findFirst();
  }

  /** Returns the result of {@code plain}, if it took part. */
  public Optional<Result> plain() {
    return resultOf(Scheme.plain().name());
  }

  /** Returns the erases of {@code plain} over those of a result, if both are there. */
  public Optional<Estimate> eraseDeferral(Result result) {
    return plain().flatMap(result::deferralAgainst);
  }

  /**
   * Returns the scheme of the run with no WOM code that erased least for each write; of equals, the
   * one that programmed the fewest cells.
   */
  public Optional<Result> bestControl() {
    return results.stream()
        .filter(result -> result.scheme().isControl())
        .min(
            Comparator.comparingDouble(Result::erasesAWrite)
                .thenComparingDouble(
                    result ->
                        (double) result.chip().cellsProgrammed() / result.drive().hostWrites()));
  }

  /** Returns how long the measured writes kept a chip busy, if it has timings. */
  public OptionalDouble busySeconds(Result result) {
    return setup.size().chip().timings().busySeconds(result.chip());
  }

  public boolean hasUnreadablePages() {
    return results.stream().anyMatch(result -> result.finalState().unreadablePages() > 0);
  }

  /** Returns the passes over the trace that were measured, which need not be whole. */
  public OptionalDouble loops() {
    return setup.replay().stream()
        .filter(replay -> !setup.phases().untilWorn())
        .mapToDouble(replay -> (double) writes / replay.summary().pageWrites())
        .findAny();
  }
}
