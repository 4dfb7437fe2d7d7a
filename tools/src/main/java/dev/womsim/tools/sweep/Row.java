package dev.womsim.tools.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.statistics.Estimate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * One scheme or register at one place of the grid, over the seeds.
 *
 * @param scheme empty for a register, or where every seed failed
 * @param seeds how many gave a result
 * @param figures those that every seed has
 * @param errors why others gave none
 */
public record Row(
    Map<String, JsonNode> place,
    String scheme,
    int seeds,
    Map<String, Estimate> figures,
    boolean beyondDatasheet,
    boolean estimated,
    List<String> warnings,
    List<String> errors) {
  static List<Row> of(Plan plan, Map<String, JsonNode> place, List<PointResult> points) {
    PointKind kind = plan.kind();
    List<String> errors =
        points.stream().filter(PointResult::failed).map(PointResult::error).distinct().toList();
    List<JsonNode> reports =
        points.stream().filter(point -> !point.failed()).map(PointResult::report).toList();
    List<String> warnings =
        reports.stream()
            .flatMap(report -> report.path("warnings").valueStream())
            .map(JsonNode::asText)
            .distinct()
            .toList();
    Map<String, List<JsonNode>> byScheme = new LinkedHashMap<>();
    reports.forEach(
        report ->
            kind.resultsIn(report)
                .forEach(
                    (scheme, result) ->
                        byScheme.computeIfAbsent(scheme, name -> new ArrayList<>()).add(result)));
    boolean steady = reports.stream().allMatch(Row::aimsAtSteadyState);
    if (byScheme.isEmpty()) {
      byScheme.put("", List.of());
    }
    return byScheme.entrySet().stream()
        .map(
            one ->
                new Row(
                    place,
                    plan.asWritten(one.getKey()),
                    one.getValue().size(),
                    estimates(kind, one.getValue(), points.size(), steady),
                    anySays("beyondDatasheet", one.getValue()),
                    anySays("estimated", one.getValue()),
                    warnings,
                    errors))
        .toList();
  }

  /**
   * A mean over only the seeds that have a figure, such as those that erased or that lasted, would
   * be biased.
   */
  private static Map<String, Estimate> estimates(
      PointKind kind, List<JsonNode> results, int seeds, boolean steady) {
    Map<String, Estimate> estimates = new LinkedHashMap<>();
    for (String figure : kind.figures()) {
      List<JsonNode> values =
          results.stream().map(result -> result.at("/" + figure.replace('.', '/'))).toList();
      if (values.size() == seeds && values.stream().allMatch(JsonNode::isNumber)) {
        estimates.put(
            figure,
            kind.intervalOf(figure)
                .filter(field -> steady)
                .map(field -> withOwnErrors(values, results, field))
                .orElseGet(
                    () -> Estimate.of(values.stream().mapToDouble(JsonNode::asDouble).toArray())));
      }
    }
    return estimates;
  }

  /** A life, or a run from an empty drive, is an experiment with an end: only its seeds differ. */
  private static boolean aimsAtSteadyState(JsonNode report) {
    JsonNode config = report.path("config");
    return !config.path("untilWorn").asBoolean()
        && (config.path("prefill").asBoolean() || config.path("warmup").asLong() > 0);
  }

  private static Estimate withOwnErrors(
      List<JsonNode> values, List<JsonNode> results, String field) {
    List<Estimate> runs = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      JsonNode half = results.get(i).path(field);
      runs.add(
          new Estimate(
              values.get(i).asDouble(),
              half.isNumber() ? OptionalDouble.of(half.asDouble()) : OptionalDouble.empty()));
    }
    return Estimate.ofRuns(runs);
  }

  private static boolean anySays(String flag, List<JsonNode> results) {
    return results.stream().anyMatch(result -> result.path(flag).asBoolean());
  }
}
