package dev.womsim.tools.report.run;

import dev.womsim.tools.experiment.Counting;
import dev.womsim.tools.experiment.Outcome;
import dev.womsim.tools.experiment.Result;
import dev.womsim.tools.report.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A run in one sentence. It is about the coded scheme that erased least, and sets it against the
 * best control as well as against plain, so that a code gets no credit for compression.
 */
record Headline(Outcome outcome) {
  String sentence() {
    boolean estimated =
        !outcome.setup().hasCells()
            && outcome.setup().schemes().stream().anyMatch(Counting::dependsOnContents);
    return finding() + (estimated ? " That is an estimate, from counts alone." : "");
  }

  private String finding() {
    Result subject =
        outcome.results().stream()
            .filter(result -> !result.scheme().isControl())
            .min(Comparator.comparingDouble(Result::erasesAWrite))
            .or(outcome::bestControl)
            .orElseThrow();
    if (outcome.results().stream().allMatch(result -> result.chip().erases() == 0)) {
      return "Nothing was erased in "
          + Text.count(outcome.writes(), "host write")
          + ", so this run shows no deferral.";
    }
    Optional<Result> plain = outcome.yardstick().filter(rival -> !rival.equals(subject));
    Optional<Result> control =
        outcome
            .bestControl()
            .filter(rival -> !rival.equals(subject) && !plain.equals(Optional.of(rival)));
    List<String> comparisons = new ArrayList<>();
    plain.ifPresent(rival -> comparisons.add(against(subject, rival, "")));
    control.ifPresent(rival -> comparisons.add(against(subject, rival, "the best control, ")));
    if (comparisons.isEmpty()) {
      return name(subject)
          + " needs "
          + Text.count(subject.chip().erases(), "erase")
          + " for "
          + Text.count(subject.drive().hostWrites(), "host write")
          + ", at a write amplification of "
          + Text.decimal(subject.writeAmplification(), 2)
          + ".";
    }
    boolean mixed =
        comparisons.size() == 2
            && subject.erasesAWrite() < plain.orElseThrow().erasesAWrite()
            && subject.erasesAWrite() > control.orElseThrow().erasesAWrite();
    return (outcome.setup().phases().untilWorn() ? "For each write until wear-out, " : "")
        + name(subject)
        + role(subject)
        + " needs "
        + String.join(mixed ? ", but " : ", and ", comparisons)
        + ".";
  }

  private String role(Result subject) {
    long coded = outcome.results().stream().filter(result -> !result.scheme().isControl()).count();
    if (coded == 0) {
      return ", with no WOM code,";
    }
    return coded > 1 && !subject.scheme().isControl() ? ", the best coded scheme here," : "";
  }

  private static String against(Result subject, Result rival, String role) {
    if (subject.deferralAgainst(rival).isEmpty()) {
      return Text.count(subject.chip().erases(), "erase")
          + " to the "
          + Text.count(rival.chip().erases())
          + " of "
          + role
          + name(rival);
    }
    String change =
        Findings.change(subject.chip().erases() / subject.writesOver(rival), rival.chip().erases());
    return change
        + (change.equals(Findings.AS_MANY) ? " erases as " : " erases than ")
        + role
        + name(rival);
  }

  private static String name(Result result) {
    return result.scheme().name();
  }
}
