package dev.womsim.tools.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A command that can be swept, and the shape of its report. */
public enum Job {
  RUN(
      "run",
      "trace",
      "eraseDeferral writeAmplification",
      "hostWrites inPlaceWrites unchangedWrites secondWrites gcCopies pageReads pagePrograms erases"
          + " writeAmplification eraseDeferral cellsProgrammed blockWear.mean blockWear.max cellWear.mean"
          + " cellWear.max againstBestControl.erases againstBestControl.cellsProgrammed busySeconds"
          + " lifetimeHostBytes badBlocks unreadablePages correctedBits codewordsRead failedCodewords projectedCycles projectedLifetimeHostBytes lifetimeGain breakEvenReprogramWear lifetimeDays"),
  REGISTER_RUN(
      "register run",
      "register",
      "cellsPerWrite writeSteps.mean readSteps.mean",
      "writes reads erases writesPerErase cellsUsed cellsPerWrite programs cellsProgrammed"
          + " blockWear.mean blockWear.max cellWear.mean cellWear.max readSteps.mean readSteps.max"
          + " writeSteps.mean writeSteps.max unchangedWrites busySeconds"
          + " lowerBound.cellsPerWrite lowerBound.cellsSetByAWrite");

  private static final Map<String, String> INTERVALS =
      Map.of(
          "eraseDeferral",
          "eraseDeferralCi95",
          "lifetimeGain",
          "lifetimeGainCi95",
          "erases",
          "erasesCi95",
          "writeAmplification",
          "writeAmplificationCi95",
          "againstBestControl.erases",
          "againstBestControlCi95");

  private final String command;
  private final String argument;
  private final String usualFigures;
  private final String figures;

  Job(String command, String argument, String usualFigures, String figures) {
    this.command = command;
    this.argument = argument;
    this.usualFigures = usualFigures;
    this.figures = figures;
  }

  public List<String> words() {
    return split(command);
  }

  /** Returns the key of a plan that stands for the command's one argument. */
  String argument() {
    return argument;
  }

  /** Returns the numbers of a result, by their names in JSON. */
  public List<String> figures() {
    return split(figures);
  }

  /** Returns the field in which a result has a figure's own interval, if it has one. */
  Optional<String> intervalOf(String figure) {
    return Optional.ofNullable(this == RUN ? INTERVALS.get(figure) : null);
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
