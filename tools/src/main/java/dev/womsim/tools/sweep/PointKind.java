package dev.womsim.tools.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.contention.RegisterSettings;
import dev.womsim.tools.report.run.RunFigures;
import dev.womsim.tools.settings.Setting;
import dev.womsim.tools.setup.RunSettings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a sweep's points run, and the shape of their reports. */
public enum PointKind {
  RUN("run", "trace", "eraseDeferral writeAmplification"),
  REGISTER_RUN("register run", "register", "cellsPerWrite writeSteps.mean readSteps.mean");

  private static final String REGISTER_FIGURES =
      "writes reads erases writesPerErase cellsUsed cellsPerWrite programs cellsProgrammed"
          + " blockWear.mean blockWear.max cellWear.mean cellWear.max readSteps.mean readSteps.max"
          + " writeSteps.mean writeSteps.max unchangedWrites busySeconds"
          + " lowerBound.cellsPerWrite lowerBound.cellsSetByAWrite";

  private final String label;
  private final String subject;
  private final String usualFigures;

  PointKind(String label, String subject, String usualFigures) {
    this.label = label;
    this.subject = subject;
    this.usualFigures = usualFigures;
  }

  /** Returns its name in a plan and in the results. */
  public String label() {
    return label;
  }

  /** Returns the setting that names what is run. */
  public String subject() {
    return subject;
  }

  public List<Setting<?>> settings() {
    return this == RUN ? RunSettings.ALL : RegisterSettings.ALL;
  }

  /** Returns the numbers of a result, by their names in JSON. */
  public List<String> figures() {
    return this == RUN ? RunFigures.NAMES : split(REGISTER_FIGURES);
  }

  /** Returns the field in which a result has a figure's own interval, if it has one. */
  Optional<String> intervalOf(String figure) {
    return RunFigures.intervalOf(figure).filter(field -> this == RUN);
  }

  /** Returns those that are drawn unless a plan names others. */
  List<String> usualFigures() {
    return split(usualFigures);
  }

  /** Returns the results in a report: one for each scheme, or the register's under no name. */
  Map<String, JsonNode> resultsIn(JsonNode report) {
    Map<String, JsonNode> results = new LinkedHashMap<>();
    if (this == RUN) {
      report.path("results").forEach(result -> results.put(result.path("scheme").asText(), result));
    } else {
      results.put("", report);
    }
    return results;
  }

  private static List<String> split(String words) {
    return List.of(words.split(" ", -1));
  }
}
