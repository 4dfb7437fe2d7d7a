package dev.womsim.tools.trace.format;

import dev.womsim.tools.trace.request.Actions;
import dev.womsim.tools.trace.request.Origin;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.row.Row;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A trace format with one request a line. An instance serves one pass over one file. */
public interface RowFormat {
  String name();

  /**
   * The columns of a format whose rows are told by nothing but their places. −1 stands for none.
   */
  record Places(int op, int offset, int size, int device) {}

  List<String> columns();

  Units units();

  /** Tells whether a row has this format's shape; its values may still be wrong. */
  boolean fits(Row row);

  /**
   * Fills in the kind of a request, and its offset and length in {@link #units}, and returns the
   * name of its device; or null for a line of this format that is no request.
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

  /** Begins a pass, once this is found to be the format, and forgets the rows that were tried. */
  default void begin(Origin origin) {}

  /** Tells whether a line that it passes over could as well be a title above another format. */
  default boolean isAside(Row row) {
    return false;
  }

  default Optional<Places> places() {
    return Optional.empty();
  }

  /** Tells whether {@code --unit} is for it, since its files do not agree on one. */
  default boolean takesUnit() {
    return false;
  }

  default Optional<Actions> actions() {
    return Optional.empty();
  }

  /** Returns how many rows of unknown operations it has passed over. */
  default long skippedRows() {
    return 0;
  }

  /** Returns a cause and a remedy, if it is an error that no request was found. */
  default Optional<String> whyEmpty() {
    return Optional.empty();
  }

  default Optional<String> readAs() {
    return Optional.empty();
  }

  default List<String> warnings() {
    return List.of();
  }
}
