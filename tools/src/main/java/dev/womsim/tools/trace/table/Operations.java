package dev.womsim.tools.trace.table;

import dev.womsim.tools.trace.format.Rwbs;
import dev.womsim.tools.trace.request.Columns;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.row.Row;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells what a table's word for an operation means: by the user's lists, or else as is usual. */
final class Operations {
  private static final List<String> WRITES =
      List.of("w", "write", "wr", "writes", "diskwrite", "pwrite");
  private static final List<String> READS =
      List.of("r", "read", "rd", "reads", "diskread", "pread");
  private static final List<String> TRIMS = List.of("trim", "discard", "unmap", "deallocate", "t");
  private static final List<String> NO_DATA =
      List.of("flush", "sync", "fsync", "datasync", "open", "close", "diskflush");
  private static final int MOST_NAMED = 5;

  private final List<String> writes;
  private final List<String> reads;
  private final List<String> trims;
  private final boolean strict;
  private final Set<String> others = new LinkedHashSet<>();
  private long otherRows;
  private long writeRows;
  private long skipped;

  /** A strict one refuses a word that it does not know. */
  Operations(Columns columns, boolean strict) {
    this.writes = asBytes(columns.writeIs());
    this.reads = asBytes(columns.readIs());
    this.trims = asBytes(columns.trimIs());
    this.strict = strict;
  }

  /** Spells words as {@link Row#which} compares them. */
  static List<String> asBytes(List<String> words) {
    return words.stream()
        .map(
            word ->
                Pattern.compile("[A-Z]")
                    .matcher(word.replaceFirst("^(\\d+)\\.0$", "$1"))
                    .replaceAll(letter -> letter.group().toLowerCase(Locale.ROOT)))
        .map(word -> new String(word.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1))
        .toList();
  }

  static Request.@Nullable Kind usual(Row row, int column) {
    if (row.which(column, WRITES) >= 0) {
      return Request.Kind.WRITE;
    }
    if (row.which(column, READS) >= 0) {
      return Request.Kind.READ;
    }
    if (row.which(column, TRIMS) >= 0) {
      return Request.Kind.TRIM;
    }
    // E is an erase to old kernels alone.
    return Rwbs.isAt(row, column) && Character.toUpperCase(row.charAt(column, 0)) != 'E'
        ? Rwbs.kindAt(row, column)
        : null;
  }

  /** Returns null for a row that is skipped. */
  Request.@Nullable Kind kindOf(Row row, int column) {
    Request.Kind kind = known(row, column);
    if (kind != null) {
      writeRows += kind == Request.Kind.WRITE ? 1 : 0;
      return kind;
    }
    if (strict
        && row.length(column) > 0
        && row.which(column, NO_DATA) < 0
        && !Rwbs.isAt(row, column)) {
      throw row.wrong(
          column,
          "the operation",
          "a word such as read, write or trim, unless `write-is` names the writes");
    }
    if (otherRows++ < Short.MAX_VALUE && others.size() < MOST_NAMED) {
      others.add("'" + row.shown(column) + "'");
    }
    if (strict || !reads.isEmpty()) {
      skipped++;
      return null;
    }
    return Request.Kind.READ;
  }

  long skipped() {
    return skipped;
  }

  /** Names some of the words that it did not know. */
  String others() {
    return String.join(", ", others);
  }

  List<String> warnings() {
    if (skipped > 0) {
      return List.of(
          "skipped " + skipped + " of its rows for their other operations, such as " + others());
    }
    if (otherRows > 0 && (writes.isEmpty() || writeRows == 0)) {
      return List.of(
          otherRows
              + " of its rows count as reads for their other operations, such as "
              + others()
              + "; name those that are writes with `write-is`");
    }
    return List.of();
  }

  private Request.@Nullable Kind known(Row row, int column) {
    if (row.which(column, writes) >= 0) {
      return Request.Kind.WRITE;
    }
    if (row.which(column, reads) >= 0) {
      return Request.Kind.READ;
    }
    if (row.which(column, trims) >= 0) {
      return Request.Kind.TRIM;
    }
    Request.Kind usual = usual(row, column);
    List<String> given =
        usual == Request.Kind.WRITE ? writes : usual == Request.Kind.READ ? reads : trims;
    return given.isEmpty() ? usual : null;
  }
}
