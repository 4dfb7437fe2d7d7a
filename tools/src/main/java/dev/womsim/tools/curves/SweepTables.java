package dev.womsim.tools.curves;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.statistics.Estimate;
import dev.womsim.tools.sweep.Plan;
import dev.womsim.tools.sweep.Point;
import dev.womsim.tools.sweep.PointKind;
import dev.womsim.tools.sweep.PointResult;
import dev.womsim.tools.sweep.Row;
import dev.womsim.tools.sweep.SweepResults;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A sweep for scripts. Fields may be added, but never renamed or dropped. */
public record SweepTables(SweepResults sweep) {
  /** Returns the rows of the CSV: the means, each beside its interval. */
  public List<ObjectNode> rows() {
    return sweep.rows().stream().map(this::row).toList();
  }

  public ObjectNode json() {
    Plan plan = sweep.plan();
    ObjectNode json =
        Report.object().put("title", plan.title()).put("command", plan.kind().label());
    ObjectNode axes = json.putObject("axes");
    plan.axes().forEach((name, values) -> axes.putArray(name).addAll(values));
    plan.seeds().forEach(json.putArray("seeds")::add);
    json.putArray("rows").addAll(rows());
    ArrayNode points = json.putArray("points");
    for (int i = 0; i < sweep.points().size(); i++) {
      Point point = sweep.points().get(i);
      PointResult result = sweep.results().get(i);
      ObjectNode entry = points.addObject();
      entry.putObject("place").setAll(point.place());
      entry
          .put("seed", point.seed())
          .put("error", result.failed() ? result.error() : null)
          .set("report", result.report());
    }
    return json;
  }

  private ObjectNode row(Row row) {
    PointKind kind = sweep.plan().kind();
    ObjectNode json = Report.object();
    json.setAll(row.place());
    if (kind == PointKind.RUN) {
      json.put("scheme", row.scheme().isEmpty() ? null : row.scheme());
    }
    json.put("seeds", row.seeds());
    for (String figure : kind.figures().stream().filter(name -> !json.has(name)).toList()) {
      Optional<Estimate> estimate = Optional.ofNullable(row.figures().get(figure));
      json.set(figure, number(estimate.map(Estimate::mean)));
      json.set(
          figure + ".ci95",
          number(estimate.flatMap(one -> one.interval().stream().boxed().findAny())));
    }
    if (kind == PointKind.RUN) {
      json.put("beyondDatasheet", row.seeds() == 0 ? null : Boolean.valueOf(row.beyondDatasheet()));
      json.put("estimated", row.seeds() == 0 ? null : Boolean.valueOf(row.estimated()));
    }
    return json.put("warnings", joined(row.warnings())).put("error", joined(row.errors()));
  }

  /** A count stays a whole number. */
  private static JsonNode number(Optional<Double> value) {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    return value
        .<JsonNode>map(
            one ->
                one == Math.rint(one)
                    ? nodes.numberNode(one.longValue())
                    : nodes.numberNode(one.doubleValue()))
        .orElse(nodes.nullNode());
  }

  private static @Nullable String joined(List<String> sentences) {
    return sentences.isEmpty() ? null : String.join(" | ", sentences);
  }
}
