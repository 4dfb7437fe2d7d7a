package dev.womsim.tools.report.run;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Controller;
import dev.womsim.device.nand.Pairing;
import dev.womsim.device.nand.Profile;
import dev.womsim.tools.experiment.Outcome;
import dev.womsim.tools.experiment.Result;
import dev.womsim.tools.report.ChipDescription;
import dev.womsim.tools.report.DatasheetViolations;
import dev.womsim.tools.report.DriveDescription;
import dev.womsim.tools.report.Text;
import dev.womsim.tools.setup.Controls;
import dev.womsim.tools.setup.DriveSize;
import dev.womsim.tools.setup.SchemeList;
import dev.womsim.tools.setup.Setup;
import dev.womsim.tools.workload.Replay;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What a run's figures lean on, and when they should not be taken at face value. */
final class Caveats {
  /** The share of the spare room that erased and open blocks may take without a word. */
  private static final double MOST_IDLE = 0.1;

  private Caveats() {}

  static List<String> assumptions(Outcome outcome) {
    Setup setup = outcome.setup();
    Profile chip = setup.size().chip();
    List<String> assumptions =
        new ArrayList<>(
            DatasheetViolations.of(setup)
                .sentences(outcome.results().stream().map(DatasheetViolations.Use::of).toList()));
    Text.addIfAny(
        assumptions,
        names(
            outcome,
            result ->
                DatasheetViolations.rewrites(DatasheetViolations.Use.of(result))
                    && !result.scheme().survivesTornProgram()),
        DatasheetViolations.NEEDS_PROTECTION);
    if (!setup.hasCells()) {
      assumptions.addAll(0, new CountingCaveats(outcome).assumptions());
    }
    assumptions.add(controller(chip.controller()));
    if (chip.rules().restrictions().pairing() != Pairing.NONE) {
      assumptions.add(
          "A cell has a bit in each of two pages, and counts as programmed for each of them, but wears once a cycle.");
    } else if (chip.rules().bitsPerCell() > 1) {
      assumptions.add(
          "A cell is "
              + chip.rules().bitsPerCell()
              + " neighbouring bits of one page, and counts as programmed each time its level rises.");
    }
    ChipDescription.timings(chip.timings())
        .ifPresent(
            timings ->
                assumptions.add(
                    "Busy time adds up all operations ("
                        + timings
                        + "), with none in parallel and nothing for transfers or coding."));
    assumptions.addAll(new LifetimeReport(outcome).assumptions());
    if (setup.phases().untilWorn()) {
      assumptions.add(
          (chip.ageing().wearsOut()
                  ? ""
                  : "A block wears out by its erases, however many of its cells were programmed. ")
              + "Lifetime includes the prefill and any warm-up.");
    }
    if (!setup.hasRealContents()) {
      assumptions.add(
          "Page contents come from the data model " + setup.dataName() + "; real data may differ.");
    }
    if (setup.dataName().startsWith("ratio:") && setup.churn() < 1 && !setup.hasRealContents()) {
      assumptions.add(
          "A small edit shifts the compressed bytes of later sectors only. Real edits shift more, which wears out a coded page sooner; compare with `data` file:PATH.");
    }
    if (setup.replay().filter(replay -> replay.summary().trims() > 0).isPresent()) {
      assumptions.add(
          "A trim frees the pages that lie wholly in it, and takes a page for its record. It is no host write.");
    }
    separation(outcome).ifPresent(assumptions::add);
    if (loops(outcome)) {
      assumptions.add(
          "The trace loops, so each pass repeats its order"
              + (setup.hasRealContents() || setup.hasHashes() ? " and its contents" : "")
              + "; a longer real workload would not.");
    }
    for (Scheme scheme : setup.schemes()) {
      assumptions.addAll(Drive.assumptions(chip, scheme));
    }
    Text.addIfAny(
        assumptions,
        String.join(", ", setup.schemeList().leftOutOfAll()),
        "`scheme` all leaves out %s, which this chip cannot hold. Name one to see why.");
    return assumptions.stream().distinct().toList();
  }

  static List<String> warnings(Outcome outcome) {
    List<String> warnings = new ArrayList<>();
    Setup setup = outcome.setup();
    setup.countsForLackOfRoom().ifPresent(warnings::add);
    setup.replay().ifPresent(replay -> warnings.addAll(replay.summary().warnings()));
    warnings.addAll(new CountingCaveats(outcome).warnings());
    if ((setup.hasRealContents() || setup.hasHashes()) && setup.churn() < 1) {
      warnings.add("the trace has its own contents, so `churn` has no effect");
    }
    warnings.addAll(LengthWarnings.of(outcome));
    warnings.addAll(new LifetimeReport(outcome).warnings());
    Controls.missedRivals(setup).stream()
        .filter(SchemeList.Missing::wanted)
        .forEach(
            control ->
                warnings.add("a control that may be the best is missing: " + control.reason()));
    Text.addIfAny(
        warnings,
        names(
            outcome,
            result -> result.drive().unchangedWrites() > result.drive().hostWrites() / 100),
        "over 1% of writes repeat what their page holds, which is free under %s but not under plain;"
            + " check that you intend this of the data, the churn or the looping");
    Text.addIfAny(
        warnings,
        names(
            outcome,
            result -> setup.phases().powerCut().isPresent() && !result.finalState().powerWasCut()),
        "the run ended before the power cut under %s; lower `power-cut`");
    Text.addIfAny(
        warnings,
        names(
            outcome,
            result -> result.finalState().unreadablePages() > setup.size().filledPages() / 100),
        "over 1% of the pages are unreadable under %s, and GC moves only the tag of such a page; so cells programmed and cell wear are too low");
    long blockBytes =
        (long) setup.size().geometry().pagesPerBlock() * setup.size().geometry().pageSize();
    Text.addIfAny(
        warnings,
        names(
            outcome,
            result ->
                result.chip().erases() > 0
                    && result.drive().crampedBytes() > result.chip().erases() * blockBytes / 10),
        "over a tenth of the cells stay unused under %s, whose pages run out of tags or programs before they are full; it is a stronger control with a larger `spare-size` or `nop`");
    DriveDescription.hintWarning(setup.config(), setup.workload().hints()).ifPresent(warnings::add);
    warnings.addAll(unfitSize(outcome));
    setup
        .replay()
        .map(Replay::summary)
        .filter(trace -> loops(outcome) && trace.pageWrites() < 2L * trace.footprint().pages())
        .ifPresent(
            trace ->
                warnings.add(
                    "the trace writes most pages once, so looping rewrites them in one fixed order, which makes GC cheaper than on the real workload"));
    double zeros = outcome.results().get(0).zeroShare();
    if (Math.abs(zeros - 0.5) > 0.05 && !setup.size().chip().controller().scrambles()) {
      warnings.add(
          "about "
              + Math.round(100 * zeros)
              + "% of the data's bits are 0, which programs cells in uncoded pages but spares them under a code; so cells programmed and cell wear reflect the data's polarity, and not only the schemes");
    }
    return warnings;
  }

  private static String controller(Controller controller) {
    String ecc =
        "Parity of "
            + controller.ecc()
            + " covers data and tags, and comes out of the same cells under every scheme. ";
    if (controller.scrambles()) {
      return (controller.ecc().isNone() ? "The chip has no error correction. " : ecc)
          + "Data that no code covers is scrambled.";
    }
    return (controller.ecc().isNone()
            ? "The chip has no scrambler and no error correction"
            : ecc + "There is no scrambler")
        + ": a 0 bit programs a cell.";
  }

  /** Further open blocks cost more than they save where little is copied, or little is spare. */
  private static Optional<String> separation(Outcome outcome) {
    Setup setup = outcome.setup();
    if (setup.config().streams() > 1
        || outcome.results().stream()
            .noneMatch(
                result ->
                    result.skewed()
                        && result.drive().gcCopies() > result.drive().hostWrites() / 4)) {
      return Optional.empty();
    }
    DriveConfig advised = setup.config().toBuilder().placement("dac:4").build();
    boolean roomy =
        setup.schemes().stream()
            .allMatch(scheme -> setup.size().reserveShare(scheme, advised) <= MOST_IDLE);
    return Optional.of(
        "The writes are skewed, but hot and cold data share one stream. Separation would help every row, the controls too"
            + (roomy
                ? ": try"
                : ", on a drive with more spare blocks than this: use more or smaller blocks, and try")
            + " `placement` dac:4 `collector` cost-benefit.");
  }

  private static boolean loops(Outcome outcome) {
    long replayed = outcome.warmUp().writes() + outcome.writes();
    return outcome
        .setup()
        .replay()
        .filter(replay -> replayed > replay.summary().pageWrites())
        .isPresent();
  }

  private static List<String> unfitSize(Outcome outcome) {
    DriveSize size = outcome.setup().size();
    Optional<Replay> replay = outcome.setup().replay();
    int written = replay.map(trace -> trace.reach(size.filledPages())).orElse(size.filledPages());
    String remedy = size.closerFit().map(options -> "; try " + options).orElse("");
    List<String> warnings = new ArrayList<>();
    if (written < 0.9 * size.filledPages()) {
      warnings.add(
          "the trace writes only "
              + Text.percent((double) written / size.filledPages())
              + " of the "
              + (size.filledPages() < size.logicalPages() ? "filled" : "logical")
              + " pages, so it has more spare room than the over-provisioning says"
              + remedy);
    }
    DriveConfig config = outcome.setup().config();
    boolean several = config.streams() + config.reserve() > 2;
    String cramped =
        names(outcome, result -> size.reserveShare(result.scheme(), config) > MOST_IDLE);
    if (!cramped.isEmpty() && (several || warnings.isEmpty())) {
      warnings.add(
          (several ? "the blocks kept open or erased take" : "the block kept erased for GC is")
              + " over a tenth of the spare room under "
              + cramped
              + ", which adds erases that a larger drive would not have"
              + (several && replay.isEmpty() ? "; try more `blocks`" : remedy));
    }
    return warnings;
  }

  static String names(Outcome outcome, Predicate<Result> test) {
    return outcome.results().stream()
        .filter(test)
        .map(result -> result.scheme().name())
        .collect(Collectors.joining(", "));
  }
}
