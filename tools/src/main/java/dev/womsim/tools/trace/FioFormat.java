package dev.womsim.tools.trace;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** fio's iolog, in versions 2 and 3. Each file is a device, and units are bytes. */
final class FioFormat implements RowFormat {
  private static final List<String> COLUMNS =
      List.of("[time]", "file", "action", "[offset", "length]");
  private static final Pattern HEADER =
      Pattern.compile("fio version [23] iolog", Pattern.CASE_INSENSITIVE);
  private static final Set<String> ON_FILES = Set.of("add", "open", "close");
  private static final Set<String> ON_NO_DATA =
      Set.of("wait", "sync", "datasync", "sync_file_range");

  /** Whether a header has said that lines have no time. Without one, a line shows it. */
  private boolean untimed;

  @Override
  public String name() {
    return "fio";
  }

  @Override
  public List<String> columns() {
    return COLUMNS;
  }

  @Override
  public boolean takeHeader(Row row) {
    String text = String.join(" ", row.words().fields());
    boolean isHeader = HEADER.matcher(text).matches();
    untimed = isHeader ? text.contains("2") : untimed;
    return isHeader;
  }

  @Override
  public boolean fits(Row row) {
    return row.words().size() >= 2;
  }

  /** A file's name may have spaces and commas, so the columns after it are counted from the end. */
  @Override
  public @Nullable String parse(Row line, Request request) {
    Row spaced = line.atSpaces();
    Row row = spaced.size() >= 2 ? spaced : line;
    if (ON_FILES.contains(row.get(row.size() - 1).toLowerCase(Locale.ROOT))) {
      return null;
    }
    int action = row.size() - 3;
    if (action < 1) {
      throw new IllegalArgumentException(
          "the line ends in neither add, open or close, nor an action with offset and length");
    }
    String verb = row.get(action).toLowerCase(Locale.ROOT);
    request.offset = row.number(action + 1, "offset", 10);
    request.length = row.number(action + 2, "length", 10);
    if (ON_NO_DATA.contains(verb)) {
      return null;
    }
    request.kind =
        switch (verb) {
          case "read" -> Request.Kind.READ;
          case "write" -> Request.Kind.WRITE;
          case "trim" -> Request.Kind.TRIM;
          default -> throw row.wrong(action, "action", "read, write, trim, sync, datasync or wait");
        };
    boolean timed = !untimed && action > 1 && row.beginsWithNumber();
    return String.join(" ", row.fields().subList(timed ? 1 : 0, action));
  }

  /** Other formats end in a word and two numbers too, but fio parts them by spaces. */
  @Override
  public boolean isLikely(Row row, Request parsed) {
    return !row.delimited() && !row.line().contains("\t");
  }
}
