package dev.womsim.tools.report.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The numbers of a scheme's result, by their names in JSON. */
public final class RunFigures {
  public static final List<String> NAMES =
      List.of(
          ("hostWrites inPlaceWrites unchangedWrites secondWrites gcCopies pageReads pagePrograms erases"
                  + " writeAmplification eraseDeferral cellsProgrammed blockWear.mean blockWear.max cellWear.mean"
                  + " cellWear.max againstBestControl.erases againstBestControl.cellsProgrammed busySeconds"
                  + " lifetimeHostBytes badBlocks unreadablePages correctedBits codewordsRead failedCodewords"
                  + " projectedCycles projectedLifetimeHostBytes lifetimeGain breakEvenReprogramWear lifetimeDays")
              .split(" ", -1));

  private static final Map<String, String> INTERVALS =
      Map.of(
          "eraseDeferral", "eraseDeferralCi95",
          "lifetimeGain", "lifetimeGainCi95",
          "erases", "erasesCi95",
          "writeAmplification", "writeAmplificationCi95",
          "againstBestControl.erases", "againstBestControlCi95");

  private RunFigures() {}

  /** Returns the field that has a figure's interval, if it has one. */
  public static Optional<String> intervalOf(String figure) {
    return Optional.ofNullable(INTERVALS.get(figure));
  }
}
