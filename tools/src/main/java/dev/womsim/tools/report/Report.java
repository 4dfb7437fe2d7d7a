package dev.womsim.tools.report;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;

/** What a command has to say, for people and for scripts. */
public interface Report {
  List<String> lines();

  ObjectNode json();

  /** Returns reasons for care, which go to standard error and into the JSON. */
  default List<String> warnings() {
    return List.of();
  }

  /** Returns the line of a check that failed, which makes the exit status 1. */
  default Optional<String> failure() {
    return Optional.empty();
  }

  static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }
}
