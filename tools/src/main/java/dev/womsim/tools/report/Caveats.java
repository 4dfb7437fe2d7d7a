package dev.womsim.tools.report;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.tools.experiment.Outcome;
import dev.womsim.tools.experiment.Result;
import dev.womsim.tools.experiment.Setup;
import dev.womsim.tools.workload.Replay;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What a run's figures lean on, and when they should not be taken at face value. */
final class Caveats {
  /** With fewer, one erase more or less moves a ratio by over a percent. */
  private static final int FEW_ERASES = 100;

  private Caveats() {}

  static List<String> assumptions(Outcome outcome) {
    Setup setup = outcome.setup();
    List<String> assumptions = new ArrayList<>();
    String reprogramming =
        names(outcome, result -> result.drive().inPlaceWrites() > result.drive().unchangedWrites());
    if (!reprogramming.isEmpty()) {
      assumptions.add(
          "Rewriting in place ("
              + reprogramming
              + ") programs a page again and out of order. This chip"
              + " allows it without limit, which goes beyond most datasheets.");
    }
    assumptions.add("The chip makes no errors and has no scrambler: a 0 bit programs a cell.");
    if (!setup.hasRealContents()) {
      assumptions.add(
          "Page contents come from the data model " + setup.dataName() + "; real data may differ.");
    }
    long replayed = outcome.warmUp().writes() + outcome.writes();
    if (setup.hasRealContents() && replayed > setup.replay().orElseThrow().summary().pageWrites()) {
      assumptions.add(
          "The trace loops, so each pass begins by writing its pages' first contents again.");
    }
    for (Scheme scheme : setup.schemes()) {
      assumptions.addAll(Drive.assumptions(setup.size().geometry(), scheme));
    }
    return assumptions;
  }

  static List<String> warnings(Outcome outcome) {
    List<String> warnings = new ArrayList<>();
    Setup setup = outcome.setup();
    setup.replay().ifPresent(replay -> warnings.addAll(replay.summary().warnings()));
    if (setup.hasRealContents() && setup.churn() < 1) {
      warnings.add("the trace has its own contents, so --churn has no effect");
    }
    warnIfAny(
        warnings,
        names(outcome, result -> result.chip().erases() == 0),
        "nothing was erased under %s, so there is no deferral to report; collection starts only after"
            + " enough writes that change data (see --writes, --loops, --prefill)");
    warnIfAny(
        warnings,
        names(outcome, result -> result.chip().erases() > 0 && result.chip().erases() < FEW_ERASES),
        "fewer than "
            + FEW_ERASES
            + " erases under %s make for coarse ratios; raise --writes or --loops");
    warnIfAny(
        warnings,
        String.join(", ", outcome.warmUp().unsettled()),
        "no steady state was reached under %s; give a longer --warmup");
    warnIfAny(
        warnings,
        names(
            outcome,
            result -> result.drive().unchangedWrites() > result.drive().hostWrites() / 100),
        "over 1% of writes repeat what their page holds, which is free under %s but not under plain;"
            + " check that the data, the churn or the looping means that");
    warnIfAny(
        warnings,
        names(outcome, result -> setup.size().reserveShare(result.scheme()) > 0.1),
        "the drive is small: the block kept for collection is over a tenth of the spare room under %s,"
            + " which adds erases; a lower --pages-per-block lessens that");
    setup.replay().flatMap(replay -> staticData(replay, setup)).ifPresent(warnings::add);
    return warnings;
  }

  private static Optional<String> staticData(Replay replay, Setup setup) {
    double share = (double) replay.summary().footprint().pages() / setup.size().logicalPages();
    if (share >= 0.9) {
      return Optional.empty();
    }
    return Optional.of(
        "the trace writes only "
            + Text.percent(share)
            + " of the logical pages, so it has more spare"
            + " room than the over-provisioning says; a smaller drive or smaller blocks would fit it better");
  }

  private static void warnIfAny(List<String> warnings, String schemes, String template) {
    if (!schemes.isEmpty()) {
      warnings.add(template.replace("%s", schemes));
    }
  }

  private static String names(Outcome outcome, Predicate<Result> test) {
    return outcome.results().stream()
        .filter(test)
        .map(result -> result.scheme().name())
        .collect(Collectors.joining(", "));
  }
}
