package dev.womsim.tools.report.run;

import dev.womsim.tools.experiment.Outcome;
import dev.womsim.tools.experiment.Result;
import dev.womsim.tools.report.DatasheetViolations;
import dev.womsim.tools.report.Text;
import dev.womsim.tools.setup.Controls;
import dev.womsim.tools.setup.SchemeList;
import dev.womsim.tools.statistics.Estimate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A run in one line. It holds the coded scheme that erased least against the control that did, so
 * that a code gets no credit for compression, and it claims no more than the interval shows.
 */
record Verdict(Outcome outcome) {
  /** From here on, a percentage is hard to read. */
  private static final int MANIFOLD = 10;

  String sentence() {
    boolean estimated = outcome.setup().hasEstimates();
    return finding() + (estimated ? " That is an estimate, from counts alone." : "");
  }

  private String finding() {
    if (outcome.results().stream().allMatch(result -> result.chip().erases() == 0)) {
      return "Nothing was erased in "
          + Text.count(outcome.writes(), "host write")
          + ", so this run shows no deferral.";
    }
    Optional<Result> coded =
        outcome.results().stream()
            .filter(result -> !result.scheme().isControl())
            .min(Comparator.comparingDouble(Result::erasesAWrite));
    Optional<Result> control = outcome.bestControl();
    if (coded.isEmpty()) {
      return "No WOM code ran: " + withoutCode(control.orElseThrow()) + ".";
    }
    return control.isEmpty()
        ? "No control ran: " + alone(coded.get()) + "."
        : contest(coded.get(), control.get()) + ".";
  }

  private String withoutCode(Result best) {
    return outcome
        .plain()
        .filter(plain -> !plain.equals(best))
        .map(plain -> against(best, plain, name(plain)))
        .orElseGet(() -> alone(best));
  }

  private String contest(Result coded, Result control) {
    if (coded.chip().erases() == 0 && control.chip().erases() == 0) {
      return "No clear winner: neither "
          + name(coded)
          + " nor "
          + name(control)
          + " erased anything";
    }
    List<String> missed =
        Controls.missedRivals(outcome.setup()).stream().map(SchemeList.Missing::scheme).toList();
    String comparison =
        against(coded, control, (missed.isEmpty() ? "the best control, " : "") + name(control));
    String doubt =
        missed.isEmpty()
            ? ""
            : ", but "
                + String.join(", ", missed).replaceFirst(", ([^,]+)$", " and $1")
                + " did not run and may do better";
    Optional<Estimate> gain =
        coded.deferralAgainst(control).filter(estimate -> estimate.interval().isPresent());
    if (gain.isEmpty()) {
      return "Too short to tell: " + comparison + doubt;
    }
    if (Math.abs(gain.get().mean() - 1) <= gain.get().interval().orElseThrow()) {
      return "No clear winner: " + comparison + doubt;
    }
    if (gain.get().mean() < 1) {
      return "WOM loses here: " + comparison;
    }
    if (!missed.isEmpty()) {
      return "Undecided: " + comparison + doubt;
    }
    boolean beyond =
        DatasheetViolations.of(outcome.setup()).areMadeBy(DatasheetViolations.Use.of(coded));
    return "WOM wins here" + (beyond ? ", beyond the datasheet: " : ": ") + comparison;
  }

  private static String alone(Result result) {
    return name(result)
        + " needs "
        + Text.count(result.chip().erases(), "erase")
        + " for "
        + Text.count(result.drive().hostWrites(), "host write")
        + ", at a write amplification of "
        + Text.decimal(result.writeAmplification(), 2);
  }

  private String against(Result subject, Result rival, String rivalName) {
    return (outcome.setup().phases().untilWorn() ? "for each write until wear-out, " : "")
        + name(subject)
        + " needs "
        + subject
            .deferralAgainst(rival)
            .map(Verdict::change)
            .orElse(
                Text.count(subject.chip().erases(), "erase")
                    + " to the "
                    + Text.count(rival.chip().erases())
                    + " of ")
        + rivalName;
  }

  /** Turns a deferral into the share of erases that it saves or adds. */
  private static String change(Estimate deferral) {
    double erases = 1 / deferral.mean();
    boolean manifold = erases >= MANIFOLD;
    double scale = (manifold ? 1 : 100) * erases * erases;
    String interval =
        deferral.interval().stream()
            .mapToObj(half -> " (+/-" + Text.interval(scale * half, 1) + ")")
            .findAny()
            .orElse("");
    if (Math.abs(erases - 1) < 0.0005) {
      return "as many erases" + interval.replace(")", "%)") + " as ";
    }
    return manifold
        ? Text.decimal(erases, 1) + interval + " times the erases of "
        : Text.percent(Math.abs(erases - 1))
            + interval
            + (erases < 1 ? " fewer" : " more")
            + " erases than ";
  }

  private static String name(Result result) {
    return result.scheme().name();
  }
}
