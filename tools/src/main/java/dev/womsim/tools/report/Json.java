package dev.womsim.tools.report;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.device.ftl.DriveLabel;
import dev.womsim.device.wear.Wear;
import java.io.IOException;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Pieces of JSON that several reports have. */
public final class Json {
  private Json() {}

  /** Returns a report with its warnings. */
  public static ObjectNode treeOf(Report report) {
    ObjectNode tree = report.json();
    report.warnings().forEach(tree.putArray("warnings")::add);
    return tree;
  }

  /** In ASCII alone, so that it is right whatever the terminal's encoding. */
  public static String textOf(Report report) throws IOException {
    return new ObjectMapper()
        .writer(
            new DefaultPrettyPrinter()
                .withSeparators(
                    Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)))
        .with(JsonWriteFeature.ESCAPE_NON_ASCII)
        .writeValueAsString(treeOf(report));
  }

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
