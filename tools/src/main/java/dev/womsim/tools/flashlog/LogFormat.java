package dev.womsim.tools.flashlog;

import dev.womsim.tools.trace.row.Row;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A form of log. An instance serves one pass. */
interface LogFormat {
  String name();

  /** Tells whether a line near the top gives this format away. */
  boolean marks(Row row);

  /**
   * Takes a line, and returns any operation that is complete with it.
   *
   * @throws BadRow if it is malformed
   */
  @Nullable Operation take(Row row, long line);

  /** Returns an operation that was waiting for a further line. */
  default @Nullable Operation finish() {
    return null;
  }

  /** Returns the bytes in a block of the firmware's, if the lines so far have said that. */
  default OptionalLong blockSize() {
    return OptionalLong.empty();
  }

  /** Returns the remedy for a log that has no operation. */
  String remedyIfEmpty();

  default List<String> warnings() {
    return List.of();
  }
}
