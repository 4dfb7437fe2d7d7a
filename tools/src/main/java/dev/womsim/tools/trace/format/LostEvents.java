package dev.womsim.tools.trace.format;

import dev.womsim.tools.trace.row.Row;
import java.util.List;
import java.util.regex.Pattern;

/** The lines in which a tracer says that its buffer ran over. */
final class LostEvents {
  private static final Pattern LINE =
      Pattern.compile(
          "(?i)\\s*(WARNING: )?(CPU:\\s*\\d+ \\[(LOST( \\d+)? EVENTS|(\\d+ )?EVENTS DROPPED)]|(Possibly )?lost \\d+ (samples|events).*)\\s*");

  private long lines;

  static boolean tellsOfSome(Row row) {
    return LINE.matcher(row.line()).matches();
  }

  void note(Row row) {
    lines += tellsOfSome(row) ? 1 : 0;
  }

  List<String> warnings() {
    return lines == 0
        ? List.of()
        : List.of(
            "the tracer lost events, as "
                + lines
                + " of its lines say, so requests are missing; record again with a larger buffer");
  }
}
