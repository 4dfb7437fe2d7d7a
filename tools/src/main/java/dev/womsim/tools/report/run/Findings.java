package dev.womsim.tools.report.run;

import dev.womsim.tools.experiment.Outcome;
import dev.womsim.tools.experiment.Result;
import dev.womsim.tools.report.Text;
import dev.womsim.womcodes.Schemes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a run shows, in sentences: each coded scheme against plain and against the controls. */
record Findings(Outcome outcome) {
  static final String AS_MANY = "as many";

  private static final List<String> ALL_CONTROLS = Schemes.named("auto").controls();

  List<String> sentences() {
    List<String> findings = new ArrayList<>();
    List<Result> coded =
        outcome.results().stream().filter(result -> !result.scheme().isControl()).toList();
    coded.forEach(result -> findings.addAll(about(result)));
    Optional<Result> best = outcome.bestControl();
    int controls = outcome.results().size() - coded.size();
    if (coded.isEmpty() && controls > 1) {
      best.ifPresent(control -> findings.add("The best control is " + name(control) + "."));
    }
    List<String> absent =
        ALL_CONTROLS.stream().filter(name -> outcome.resultOf(name).isEmpty()).toList();
    if (!coded.isEmpty() && best.isPresent() && !absent.isEmpty()) {
      findings.add(
          "Controls that were not in this run may do better: " + String.join(", ", absent) + ".");
    }
    if (outcome.yardstick().isEmpty()) {
      findings.add("Add plain to --scheme to get the erase deferral.");
    }
    if (outcome.setup().verify()) {
      findings.add(
          "Verified: every page read back right"
              + (outcome.hasUnreadablePages() ? " or was reported as unreadable" : "")
              + ", during the run and after rebuilding from the chip.");
    }
    return findings;
  }

  private List<String> about(Result result) {
    Map<Result, String> rivals = new LinkedHashMap<>();
    outcome.yardstick().ifPresent(plain -> rivals.put(plain, name(plain)));
    result
        .scheme()
        .control()
        .flatMap(outcome::resultOf)
        .ifPresent(own -> rivals.put(own, "its control " + name(own)));
    outcome.bestControl().ifPresent(best -> rivals.put(best, "the best control, " + name(best)));
    List<String> sentences = new ArrayList<>();
    rivals.forEach(
        (rival, role) -> sentences.add("Against " + role + ", " + compare(result, rival)));
    return sentences;
  }

  private String compare(Result result, Result rival) {
    double writes = result.writesOver(rival);
    double lives = (double) result.condition().hostBytes() / rival.condition().hostBytes();
    boolean erased = result.deferralAgainst(rival).isPresent();
    return name(result)
        + (outcome.setup().phases().untilWorn()
            ? " lasts " + Text.factor(lives) + " as long. For each write it"
            : "")
        + " needs "
        + (erased
            ? change(result.chip().erases() / writes, rival.chip().erases()) + " erases"
            : Text.count(result.chip().erases(), "erase")
                + " to "
                + Text.count(rival.chip().erases()))
        + (outcome.setup().hasCells() ? " and programs " + cells(result, rival) : ", by estimate")
        + ".";
  }

  private static String cells(Result result, Result rival) {
    long own = result.chip().cellsProgrammed();
    long other = rival.chip().cellsProgrammed();
    return other > 0
        ? change(own / result.writesOver(rival), other) + " cells"
        : Text.count(own, "cell") + " to none";
  }

  static String change(double count, long rival) {
    double change = count / rival - 1;
    return Math.abs(change) < 0.0005
        ? AS_MANY
        : Text.percent(Math.abs(change)) + (change < 0 ? " fewer" : " more");
  }

  private static String name(Result result) {
    return result.scheme().name();
  }
}
