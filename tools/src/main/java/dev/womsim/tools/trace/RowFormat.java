package dev.womsim.tools.trace;

import java.util.List;

/** A trace format with one request a line. An instance serves one pass over one file. */
interface RowFormat {
  String name();

  List<String> columns();

  /** Tells whether a row has this format's shape; its values may still be wrong. */
  boolean fits(Row row);

  /** Takes what the user said about the file, once this format is found to be its own. */
  void begin(Trace trace);

  /**
   * Fills in the kind, offset and length of a request, and returns the name of its device.
   *
   * @throws IllegalArgumentException with the cause alone; the caller adds the place
   */
  String parse(Row row, Request request);

  default List<String> warnings() {
    return List.of();
  }
}
