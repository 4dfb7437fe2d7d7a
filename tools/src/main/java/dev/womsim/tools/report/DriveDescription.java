package dev.womsim.tools.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.Policy;
import java.util.Optional;

/** A drive's settings, in words and in JSON. */
public final class DriveDescription {
  private DriveDescription() {}

  /** Names the collector, and whatever else is not the default. */
  public static String policies(DriveConfig config) {
    return config.collector()
        + " collection"
        + (config.placement().equals(DriveConfig.DEFAULT.placement())
            ? ""
            : ", placement "
                + config.placement()
                + " with "
                + Text.count(config.streams(), "stream"))
        + (config.reserve() == 1 ? "" : ", " + Text.count(config.reserve()) + " blocks kept erased")
        + (config.levelling() == Policy.Levelling.NONE
            ? ""
            : ", " + Text.lowerCase(config.levelling()) + " wear levelling");
  }

  public static ObjectNode putPlacement(DriveConfig config, ObjectNode json) {
    return json.put("placement", config.placement())
        .put("streams", config.streams())
        .put("reserve", config.reserve());
  }

  /** Says where the placement by hint cannot follow writes that have so many hints. */
  public static Optional<String> hintWarning(DriveConfig config, int hints) {
    if (!config.placement().startsWith("hint:")) {
      return Optional.empty();
    }
    if (hints == 1) {
      return Optional.of(
          "the writes have no hints that differ, so placement hint does as single does; give it a trace with several devices or a hint column, or use dac:4");
    }
    return hints <= config.streams()
        ? Optional.empty()
        : Optional.of(
            "the writes have "
                + hints
                + " hints, and all but the lowest "
                + config.streams()
                + " go to stream 0 for want of their own");
  }
}
