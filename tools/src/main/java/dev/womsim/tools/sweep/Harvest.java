package dev.womsim.tools.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** What a sweep's points have given, in the order of its plan. */
public record Harvest(Plan plan, List<Point> points, List<Ending> endings, List<Row> rows) {
  /** Stands for a point that has not ended. */
  public static final Ending MISSING = Ending.failure(-1, "it has not run to its end");

  public static Harvest of(Plan plan, List<Point> points, Shelf shelf) {
    List<Ending> endings =
        points.stream().map(point -> shelf.find(point.task()).orElse(MISSING)).toList();
    List<Row> rows = new ArrayList<>();
    int seeds = plan.seeds().size();
    for (int first = 0; first < points.size(); first += seeds) {
      rows.addAll(Row.of(plan, points.get(first).place(), endings.subList(first, first + seeds)));
    }
    return new Harvest(plan, points, endings, rows);
  }

  public long count(Predicate<Ending> test) {
    return endings.stream().filter(test).count();
  }

  /** Returns the assumptions of all points, each once. */
  public List<String> assumptions() {
    return endings.stream()
        .flatMap(ending -> ending.report().path("assumptions").valueStream())
        .map(JsonNode::asText)
        .distinct()
        .toList();
  }
}
