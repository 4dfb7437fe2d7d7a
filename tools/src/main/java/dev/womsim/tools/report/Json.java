package dev.womsim.tools.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.device.ftl.DriveLabel;
import dev.womsim.device.wear.Wear;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Pieces of JSON that several reports have. */
final class Json {
  private Json() {}

  static ObjectNode meanAndMax(double mean, long max) {
    return Report.object().put("mean", mean).put("max", max);
  }

  static ObjectNode wear(Wear wear) {
    return meanAndMax(wear.mean(), wear.max());
  }

  static ObjectNode label(DriveLabel label) {
    return Report.object().put("scheme", label.scheme()).put("logicalPages", label.logicalPages());
  }

  static @Nullable Double boxed(OptionalDouble value) {
    return value.isPresent() ? Double.valueOf(value.getAsDouble()) : null;
  }
}
