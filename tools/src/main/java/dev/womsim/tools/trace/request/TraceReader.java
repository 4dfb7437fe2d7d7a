package dev.womsim.tools.trace.request;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** One pass over a trace. Malformed input gives an {@link IllegalArgumentException}. */
public interface TraceReader extends Requests {
  /** Returns the name of the format. */
  String format();

  /** Returns the page size, if the trace has real pages with their contents. */
  default OptionalInt pageSize() {
    return OptionalInt.empty();
  }

  /** Returns the names of the devices, once the file is read to its end. */
  default List<String> devices() {
    return List.of("0");
  }

  default long skippedLines() {
    return 0;
  }

  /** Returns what a user should know about the file, once it is read to its end. */
  List<String> warnings();

  /** Returns those of the warnings that doubt its units, from what has been read so far. */
  default List<String> doubts() {
    return List.of();
  }

  /** Returns the tally of a format that lists a request once for each action. */
  default Optional<Actions> actions() {
    return Optional.empty();
  }

  /** Returns the options that spell out how a table is read. */
  default Optional<String> readAs() {
    return Optional.empty();
  }
}
