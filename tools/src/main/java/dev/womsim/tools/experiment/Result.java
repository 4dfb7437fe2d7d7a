package dev.womsim.tools.experiment;

import dev.womsim.device.ftl.DriveCounts;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.wear.Wear;
import dev.womsim.tools.survey.Survey;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What one scheme did during the measured writes.
 *
 * @param chip the chip's counts, less the reads that the host made for its own needs. In counts
 *     mode it has no cells programmed
 * @param zeroShare about how many of the bits that the host wrote were 0; NaN in counts mode
 * @param survey present if the setup asked for it
 */
public record Result(
    Scheme scheme,
    DriveCounts drive,
    Counts chip,
    Wear blockWear,
    Optional<Wear> cellWear,
    double zeroShare,
    Condition condition,
    boolean verified,
    List<Course.Sample> course,
    Optional<Survey> survey) {

  /** Returns programs for each host write. */
  public double writeAmplification() {
    return (double) chip.programs() / drive.hostWrites();
  }

  public double erasesAWrite() {
    return (double) chip.erases() / drive.hostWrites();
  }

  /** Returns these host writes over another's, which differ only in a run until wear-out. */
  public double writesOver(Result other) {
    return (double) drive.hostWrites() / other.drive.hostWrites();
  }

  /** Returns another's erases a host write over these, if both erased. */
  public OptionalDouble deferralAgainst(Result other) {
    return chip.erases() == 0 || other.chip.erases() == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of((double) other.chip.erases() / chip.erases() * writesOver(other));
  }
}
