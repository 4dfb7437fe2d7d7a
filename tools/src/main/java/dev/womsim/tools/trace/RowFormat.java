package dev.womsim.tools.trace;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A trace format with one request a line. An instance serves one pass over one file. */
interface RowFormat {
  String name();

  List<String> columns();

  /** Tells whether a row has this format's shape; its values may still be wrong. */
  boolean fits(Row row);

  /**
   * Fills in the kind, offset and length of a request, and returns the name of its device; or null
   * for a line of this format that is no request.
   *
   * @throws BadRow if it is malformed
   */
  @Nullable String parse(Row row, Request request);

  /** Takes a row that may be a header, and tells whether it names this format's columns. */
  default boolean takeHeader(Row row) {
    return false;
  }

  /**
   * Tells whether a row that fits and cannot be parsed yet has its read or write in the right
   * place.
   */
  default boolean hasKind(Row row) {
    return false;
  }

  /** Tells whether a row that can be parsed also looks like one of this format. */
  default boolean isLikely(Row row, Request parsed) {
    return true;
  }

  /**
   * Takes what the user said about the file and its first rows, once this is found to be its
   * format.
   */
  default void begin(Trace trace, List<Row> sample) {
    trace.requireNoUnit(name());
  }

  default List<String> warnings() {
    return List.of();
  }
}
