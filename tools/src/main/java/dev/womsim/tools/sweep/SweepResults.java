package dev.womsim.tools.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.report.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** What a sweep's points have given, in the order of its plan. */
public record SweepResults(
    Plan plan, List<Point> points, List<PointResult> results, List<Row> rows) {
  /** Stands for a point that has not ended. */
  public static final PointResult MISSING =
      PointResult.of(new Failure(-1, "it has not run to its end", false));

  public static SweepResults of(Plan plan, List<Point> points, SavedPoints saved) {
    List<PointResult> results =
        points.stream().map(point -> saved.find(point.task()).orElse(MISSING)).toList();
    List<Row> rows = new ArrayList<>();
    int seeds = plan.seeds().size();
    for (int first = 0; first < points.size(); first += seeds) {
      rows.addAll(Row.of(plan, points.get(first).place(), results.subList(first, first + seeds)));
    }
    return new SweepResults(plan, points, results, rows);
  }

  public long count(Predicate<PointResult> test) {
    return results.stream().filter(test).count();
  }

  /** Returns the assumptions of all points, each once. */
  public List<String> assumptions() {
    return results.stream()
        .flatMap(result -> result.report().path("assumptions").valueStream())
        .map(JsonNode::asText)
        .distinct()
        .toList();
  }
}
