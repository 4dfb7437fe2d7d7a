package dev.womsim.tools.report.run;

import dev.womsim.device.ftl.Calibration;
import dev.womsim.tools.experiment.Outcome;
import dev.womsim.tools.experiment.Result;
import dev.womsim.tools.report.Text;
import dev.womsim.tools.setup.Setup;
import java.util.ArrayList;
import java.util.List;

/** What a run in counts mode takes in place of contents, and where that may mislead. */
record CountingCaveats(Outcome outcome) {
  /** The share by which a cross-check may differ without a warning. */
  private static final double TOLERANCE = 0.02;

  /** It may also differ by so many of the calibration's standard errors. */
  private static final double MOST_ERRORS = 4;

  List<String> assumptions() {
    Setup setup = outcome.setup();
    List<String> assumptions = new ArrayList<>();
    assumptions.add(
        "Counts mode keeps no cells. The erases of plain are exactly those with cells. All else, and all cells programmed, is an estimate: each scheme first ran with real cells on a sample of the data, and its writes are drawn from that.");
    if (setup.mayHaveErasedParts()) {
      assumptions.add(
          "With no spare area, a real drive skips the program of a part that is all ones, so it may need fewer programs.");
    }
    if (setup.size().chip().ageing().hasErrors()) {
      assumptions.add(
          "Counts mode gives parity its room, but draws no bit errors: none is corrected, and no page is lost.");
    }
    for (Result result : outcome.results()) {
      result
          .calibration()
          .filter(any -> setup.estimates(result.scheme()))
          .ifPresent(calibration -> assumptions.add(sentenceOn(calibration)));
    }
    return assumptions;
  }

  List<String> warnings() {
    return outcome.results().stream()
        .flatMap(result -> result.calibration().stream())
        .filter(CountingCaveats::failsCrossCheck)
        .map(
            one ->
                "counts mode keeps "
                    + Text.percent(1 - one.foretoldMovedShare())
                    + " of the overwrites of "
                    + one.scheme().name()
                    + " in place, but a sample with real cells kept "
                    + Text.percent(1 - one.movedShare())
                    + ", so its erases may be too "
                    + (one.movedShare() < one.foretoldMovedShare() ? "high" : "low")
                    + "; use `mode` cells")
        .toList();
  }

  private static boolean failsCrossCheck(Calibration one) {
    return Math.abs(one.foretoldMovedShare() - one.movedShare())
        > Math.max(TOLERANCE, MOST_ERRORS * one.error()) * one.movedShare();
  }

  private static String sentenceOn(Calibration calibration) {
    List<String> found = new ArrayList<>();
    if (calibration.scheme().packsPages()) {
      found.add("a page took " + Text.count(Math.round(calibration.bytesOfSlot()), "byte"));
    }
    calibration
        .secondWriteSuccess()
        .ifPresent(
            share -> found.add(Text.percent(share) + " of the tries on invalid cells succeeded"));
    if (found.isEmpty() || calibration.movedShare() < 1) {
      found.add(
          Text.percent(1 - calibration.movedShare())
              + " of the overwrites stayed in place, where the model foretold "
              + Text.percent(1 - calibration.foretoldMovedShare()));
    }
    return calibration.scheme().name()
        + " is an estimate: in its sample, "
        + String.join(", and ", found)
        + ".";
  }
}
