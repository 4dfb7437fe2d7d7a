package dev.womsim.tools.trace.format;

import dev.womsim.tools.trace.request.BadRow;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.request.Request.Kind;
import dev.womsim.tools.trace.row.DeviceNames;
import dev.womsim.tools.trace.row.Row;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** fio's iolog, in versions 2 and 3. Each file is a device, and units are bytes. */
public final class FioFormat implements RowFormat {
  private static final List<String> COLUMNS =
      List.of("[time]", "file", "action", "[offset", "length]");
  private static final Pattern HEADER =
      Pattern.compile("fio version [23] iolog", Pattern.CASE_INSENSITIVE);
  private static final List<String> ON_FILES = List.of("add", "open", "close");
  private static final List<String> ON_DATA = List.of("read", "write", "trim");
  private static final List<Kind> KINDS = List.of(Kind.READ, Kind.WRITE, Kind.TRIM);
  private static final List<String> ON_NO_DATA =
      List.of("wait", "sync", "datasync", "sync_file_range");

  private final DeviceNames deviceNames = new DeviceNames();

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
  public Units units() {
    return new Units(1, 1, Units.Trust.FIXED);
  }

  @Override
  public boolean takeHeader(Row row) {
    String text = row.words().join(0, row.words().size());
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
    if (row.which(row.size() - 1, ON_FILES) >= 0) {
      return null;
    }
    int action = row.size() - 3;
    if (action < 1) {
      throw new BadRow(
          "the line ends in neither add, open or close, nor an action with offset and length");
    }
    request.offset = row.number(action + 1, "offset");
    request.length = row.number(action + 2, "length");
    int verb = row.which(action, ON_DATA);
    if (verb < 0) {
      if (row.which(action, ON_NO_DATA) < 0) {
        throw row.wrong(action, "action", "read, write, trim, sync, datasync or wait");
      }
      return null;
    }
    request.kind = KINDS.get(verb);
    boolean timed = !untimed && action > 1 && row.beginsWithNumber();
    return fileIn(row, timed ? 1 : 0, action);
  }

  /** Other formats end in a word and two numbers too, but fio parts them by spaces. */
  @Override
  public boolean isLikely(Row row, Request parsed) {
    return !row.delimited() && !row.hasTabs();
  }

  private String fileIn(Row row, int first, int end) {
    deviceNames.begin();
    for (int column = first; column < end; column++) {
      deviceNames.add(row, column);
    }
    String known = deviceNames.find();
    return known != null ? known : deviceNames.keep(row.join(first, end));
  }
}
