package dev.womsim.tools.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.device.ftl.DriveLabel;
import dev.womsim.device.wear.Wear;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Pieces of JSON that several reports have. */
public final class Json {
  private Json() {}

  public static ObjectNode meanAndMax(double mean, long max) {
    return Report.object().put("mean", mean).put("max", max);
  }

  public static ObjectNode wear(Wear wear) {
    return meanAndMax(wear.mean(), wear.max());
  }

  public static ObjectNode label(DriveLabel label) {
    return Report.object().put("scheme", label.scheme()).put("logicalPages", label.logicalPages());
  }

  public static @Nullable Double boxed(OptionalDouble value) {
    return value.isPresent() ? Double.valueOf(value.getAsDouble()) : null;
  }
}
