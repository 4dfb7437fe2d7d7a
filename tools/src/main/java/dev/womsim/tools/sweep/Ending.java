package dev.womsim.tools.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.stream.Stream;

/**
 * How a point ended.
 *
 * @param status the exit status of its command
 * @param report its JSON, or a null node if it failed
 * @param error the reason why it failed, or nothing
 */
public record Ending(int status, JsonNode report, String error) {
  public static Ending failure(int status, String error) {
    return new Ending(status, JsonNodeFactory.instance.nullNode(), error);
  }

  public boolean failed() {
    return status != 0;
  }

  /** Tells whether it was the machine that had no room, which says nothing about the point. */
  public boolean lackedRoom() {
    return Stream.of("out of memory", "GiB are free", "No space left", "disk is full")
        .anyMatch(error::contains);
  }
}
