package dev.womsim.tools.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.page.Figure;
import dev.womsim.tools.report.run.RunFigures;
import java.util.Optional;
import java.util.OptionalDouble;

/** A result as the JSON has it, so that the two cannot differ. */
record SchemeRow(JsonNode json, boolean isControl) implements SchemeResult {
  private record Measured(double value, OptionalDouble ci95) implements Figure {}

  @Override
  public String name() {
    return json.required("scheme").asText();
  }

  @Override
  public boolean isEstimate() {
    return json.required("estimated").asBoolean();
  }

  @Override
  public long hostWrites() {
    return json.required("hostWrites").asLong();
  }

  @Override
  public long pagePrograms() {
    return json.required("pagePrograms").asLong();
  }

  @Override
  public long erases() {
    return json.required("erases").asLong();
  }

  @Override
  public Figure writeAmplification() {
    return figure("writeAmplification").orElseThrow();
  }

  @Override
  public Optional<Figure> eraseDeferral() {
    return figure("eraseDeferral");
  }

  @Override
  public Optional<Figure> figure(String name) {
    if (!RunFigures.NAMES.contains(name)) {
      throw new IllegalArgumentException(
          "there is no figure '" + name + "': use one of " + String.join(", ", RunFigures.NAMES));
    }
    OptionalDouble interval =
        RunFigures.intervalOf(name).map(json::path).filter(JsonNode::isNumber).stream()
            .mapToDouble(JsonNode::asDouble)
            .findAny();
    return Optional.of(json.at("/" + name.replace('.', '/')))
        .filter(JsonNode::isNumber)
        .map(value -> new Measured(value.asDouble(), interval));
  }
}
