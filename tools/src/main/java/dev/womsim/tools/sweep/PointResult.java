package dev.womsim.tools.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.womsim.tools.report.Failure;

/**
 * How a point ended.
 *
 * @param status 0, or that of its {@link Failure}
 * @param report its JSON, or a null node if it failed
 * @param error the reason why it failed, or nothing
 * @param lackedRoom whether the machine's memory or disk failed it, which says nothing of the point
 */
public record PointResult(int status, JsonNode report, String error, boolean lackedRoom) {
  public static PointResult of(JsonNode report) {
    return new PointResult(0, report, "", false);
  }

  public static PointResult of(Failure failure) {
    return new PointResult(
        failure.status(),
        JsonNodeFactory.instance.nullNode(),
        failure.message(),
        failure.isOfMachine());
  }

  public boolean failed() {
    return status != 0;
  }
}
