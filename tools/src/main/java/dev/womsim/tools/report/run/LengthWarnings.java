package dev.womsim.tools.report.run;

import dev.womsim.tools.experiment.Outcome;
import dev.womsim.tools.experiment.Precision;
import dev.womsim.tools.experiment.Result;
import dev.womsim.tools.report.Text;
import dev.womsim.tools.setup.Setup;
import dev.womsim.tools.statistics.Rate;
import dev.womsim.tools.workload.Synthetic;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says where a run's warm-up or measurement was too short. A scheme gets one such warning. */
final class LengthWarnings {
  private enum Doubt {
    NO_ERASE(
        "nothing was erased under %s, so there is no deferral to report; GC starts only after enough writes that change data (see `writes`, `loops`, `prefill`)"),
    UNMIXED(
        "no steady state was reached under %s: over a tenth of the pages still lie where they were first written, so the figures may be far off and have no interval; try a much longer `warmup`"),
    DRIFT(
        "no steady state was reached under %s: the warm-up is too short for the rate of erases to settle, so the figures may be far off; try a longer `warmup`, and more `writes` or `loops`"),
    FEW_ERASES(
        "the measurement is too short under %s: with fewer erases than blocks, the figures may be far off and have no interval; raise `writes` or `loops`"),
    SCATTER(
        "the run is too short under %s: its start, noise or waves leave the erases uncertain by over 3%; raise `writes` or `loops`, and any `warmup`");

    private final String warning;

    Doubt(String warning) {
      this.warning = warning;
    }
  }

  private LengthWarnings() {}

  static List<String> of(Outcome outcome) {
    List<String> warnings = new ArrayList<>();
    for (Doubt doubt : Doubt.values()) {
      Text.addIfAny(
          warnings,
          Caveats.names(outcome, result -> doubtOf(result, outcome).equals(Optional.of(doubt))),
          doubt.warning);
    }
    Text.addIfAny(
        warnings,
        Caveats.names(outcome, result -> mayCreep(result, outcome.setup())),
        "with cost-benefit collection and skewed writes, the erases of %s can stay level and then creep up by a tenth or more over a thousand drive writes, which no interval shows; check with a far longer `warmup`");
    return warnings;
  }

  static boolean allSteady(Outcome outcome) {
    return outcome.warmUp().unsettled().isEmpty()
        && outcome.results().stream()
            .flatMap(result -> doubtOf(result, outcome).stream())
            .noneMatch(doubt -> doubt == Doubt.UNMIXED || doubt == Doubt.DRIFT);
  }

  private static boolean mayCreep(Result result, Setup setup) {
    return setup.config().collector().equals("cost-benefit")
        && !setup.phases().untilWorn()
        && !(setup.workload() instanceof Synthetic rule
            && List.of("uniform", "sequential").contains(rule.name()))
        && result.drive().inPlaceWrites() > result.drive().hostWrites() / 10;
  }

  private static Optional<Doubt> doubtOf(Result result, Outcome outcome) {
    if (result.chip().erases() == 0) {
      return Optional.of(Doubt.NO_ERASE);
    }
    if (outcome.setup().phases().untilWorn()) {
      return Optional.empty();
    }
    if (!result.precision().mixed()) {
      return Optional.of(Doubt.UNMIXED);
    }
    if (outcome.warmUp().unsettled().contains(result.scheme().name())) {
      return Optional.of(Doubt.DRIFT);
    }
    if (result.precision().erases().isEmpty()) {
      return Optional.of(Doubt.FEW_ERASES);
    }
    Rate erases = result.precision().erases().get();
    // A warm-up that has proved steady is not to blame for the noise of a short measurement.
    boolean proved = outcome.warmUp().chosen() && outcome.setup().phases().writes().isPresent();
    return Optional.of(erases.drift() > erases.scatter() && !proved ? Doubt.DRIFT : Doubt.SCATTER)
        .filter(doubt -> erases.error() > Precision.TOLERANCE);
  }
}
