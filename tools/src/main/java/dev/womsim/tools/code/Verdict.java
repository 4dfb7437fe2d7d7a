package dev.womsim.tools.code;

import dev.womsim.womcodes.code.WomCode;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Whether a code takes so many writes.
 *
 * @param tried the states of the cells that a search reached, or else the sequences sampled
 * @param failed the samples that failed
 * @param failure the first that was found
 * @param beyond a sequence of one write more that fails, which shows that the claim is tight
 * @param firstWritePatterns those of a code with unequal writes, each tried with every second write
 */
public record Verdict(
    WomCode code,
    int writes,
    boolean exhaustive,
    long tried,
    long failed,
    Optional<Sequence> failure,
    Optional<Sequence> beyond,
    OptionalInt firstWritePatterns) {

  /** The share of groups that may fail under a code that says that some do. */
  public static final double TOLERATED = 0.01;

  /**
   * Writes to an erased group, of which the last goes wrong.
   *
   * @param values as binary digits; empty where they would be too long to show
   * @param fault as it would follow "write N"
   * @param isMisfit whether the code owned up to it
   */
  public record Sequence(int length, List<String> values, String fault, boolean isMisfit) {}

  public boolean holds() {
    return failure.isEmpty()
        || (code.mayFailEarly()
            && !exhaustive
            && failure.get().isMisfit()
            && failed <= TOLERATED * (double) tried);
  }
}
