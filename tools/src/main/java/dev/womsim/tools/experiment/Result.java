package dev.womsim.tools.experiment;

import dev.womsim.device.ecc.Corrections;
import dev.womsim.device.ftl.Calibration;
import dev.womsim.device.ftl.DriveCounts;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.wear.Wear;
import dev.womsim.tools.statistics.Curve;
import dev.womsim.tools.statistics.Estimate;
import dev.womsim.tools.statistics.Rate;
import dev.womsim.tools.survey.BlockUse;
import dev.womsim.tools.survey.Survey;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What one scheme did during the measured writes.
 *
 * @param chip the chip's counts, less the reads that the host made for its own needs. In counts
 *     mode its cells programmed are an estimate
 * @param zeroShare about how many of the bits that the host wrote were 0
 * @param calibration present in counts mode
 * @param erases those against host writes
 * @param survey present if the setup asked for it
 */
public record Result(
    Scheme scheme,
    DriveCounts drive,
    Counts chip,
    Wear blockWear,
    Optional<Wear> cellWear,
    double zeroShare,
    boolean skewed,
    long hostBytes,
    Corrections corrections,
    WearPattern pattern,
    FinalState finalState,
    boolean verified,
    Optional<Calibration> calibration,
    Curve erases,
    Precision precision,
    Optional<Survey> survey,
    Optional<BlockUse> blockUse) {

  /**
   * A 95% interval is 1.96 standard errors. Erases move up to 1.5 times as far as the slots that
   * are placed, since a longer life also leaves fewer pages to copy.
   */
  private static final double ERRORS_OF_CALIBRATION = 1.96 * 1.5;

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

  /** Returns the erases with the interval of those that so many writes take in the steady state. */
  public Estimate erasesEstimate() {
    return Estimate.within((double) chip.erases(), errorOf(precision.erases(), calibrationError()));
  }

  public Estimate writeAmplificationEstimate() {
    return Estimate.within(writeAmplification(), errorOf(precision.programs(), calibrationError()));
  }

  /** Returns another's erases a host write over these, if both erased. */
  public Optional<Estimate> deferralAgainst(Result other) {
    if (chip.erases() == 0 || other.chip.erases() == 0) {
      return Optional.empty();
    }
    Optional<Rate> ratio =
        precision.erases().flatMap(own -> other.precision.erases().map(theirs -> theirs.over(own)));
    return Optional.of(
        Estimate.within(
            (double) other.chip.erases() / chip.erases() * writesOver(other),
            other.equals(this)
                ? OptionalDouble.of(0)
                : errorOf(ratio, StrictMath.hypot(calibrationError(), other.calibrationError()))));
  }

  private double calibrationError() {
    return calibration.map(one -> ERRORS_OF_CALIBRATION * one.error()).orElse(0.0);
  }

  private static OptionalDouble errorOf(Optional<Rate> rate, double further) {
    return rate.stream().mapToDouble(one -> StrictMath.hypot(one.error(), further)).findAny();
  }
}
