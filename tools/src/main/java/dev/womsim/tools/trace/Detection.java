package dev.womsim.tools.trace;

import dev.womsim.tools.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Tells a text trace's format from its first rows, or says why that cannot be done. */
final class Detection {
  private static final int MAX_HEADINGS = 20;

  /** So many rows are looked at, but no more characters than these. */
  private static final int SAMPLE_ROWS = 1000;

  private static final int SAMPLE_CHARACTERS = 1 << 20;

  record Numbered(long line, Row row) {}

  /**
   * What was found.
   *
   * @param rows those that were read ahead, headings left out
   */
  record Found(RowFormat format, List<Numbered> rows, List<String> warnings) {}

  private final Trace trace;
  private final Lines lines;
  private final Request scratch = new Request();
  private final List<Numbered> rows = new ArrayList<>();
  private final List<Numbered> titles = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private List<RowFormat> candidates;

  /** Whether the user or a header has named the format. */
  private boolean told;

  private Detection(Trace trace, Lines lines) {
    this.trace = trace;
    this.lines = lines;
    this.told = trace.reading().format().isPresent();
    this.candidates =
        Formats.all().stream()
            .filter(format -> trace.reading().format().orElse(format.name()).equals(format.name()))
            .toList();
  }

  static Found of(Trace trace, Lines lines) throws IOException {
    Detection detection = new Detection(trace, lines);
    detection.readAhead();
    RowFormat format = detection.choose();
    detection.titles.forEach(title -> detection.judge(title, format));
    return new Found(format, detection.rows, detection.warnings);
  }

  /** Tells whether some format takes most of the first rows, even if another does too. */
  static boolean findsRequests(Trace trace, Lines lines) throws IOException {
    Detection detection = new Detection(trace, lines);
    detection.readAhead();
    return detection.candidates.stream()
        .anyMatch(
            format ->
                2 * detection.count(row -> detection.takes(format, row)) > detection.rows.size());
  }

  private void readAhead() throws IOException {
    int headings = 0;
    for (int characters = 0; rows.size() < SAMPLE_ROWS && characters < SAMPLE_CHARACTERS; ) {
      String line = lines.next();
      if (line == null) {
        break;
      }
      Row row = Row.of(line);
      boolean atTop = rows.isEmpty() && headings < MAX_HEADINGS;
      if (atTop && takesHeader(row.isBlankOrComment() ? Row.of(line.replaceFirst("#", "")) : row)) {
        headings++;
      } else if (atTop && !row.isBlankOrComment() && isTitle(row)) {
        titles.add(new Numbered(lines.number(), row));
        headings++;
      } else if (!row.isBlankOrComment()) {
        rows.add(new Numbered(lines.number(), row));
        characters += line.length();
      }
    }
  }

  private boolean takesHeader(Row row) {
    List<RowFormat> named = candidates.stream().filter(format -> format.takeHeader(row)).toList();
    candidates = named.isEmpty() ? candidates : named;
    told |= named.size() == 1;
    return !named.isEmpty();
  }

  /** A header has no number and a title few. A row of a request's shape with any is a request. */
  private boolean isTitle(Row row) {
    return candidates.stream().noneMatch(format -> parses(format, row))
        && (row.numbers() == 0
            || (!row.delimited() && 2 * row.numbers() < row.size())
            || (row.numbers() < 3
                && !row.beginsWithNumber()
                && (!row.delimited()
                    || candidates.stream().noneMatch(format -> hasItsColumns(format, row)))));
  }

  private RowFormat choose() {
    if (rows.isEmpty()) {
      throw titles.isEmpty()
          ? trace.refusal("it holds no request; give a trace that has some")
          : unknown(titles.get(0).line());
    }
    if (told) {
      return candidates.get(0);
    }
    List<RowFormat> fitting = best();
    if (fitting.isEmpty()) {
      return nearest(rows.get(0));
    }
    if (fitting.size() > 1) {
      return settle(fitting);
    }
    if (!isUsual(fitting.get(0), rows.get(0).row())
        && count(row -> isUsual(fitting.get(0), row)) == 0) {
      warnings.add(
          "it is read as "
              + Formats.describe(fitting.get(0))
              + ", which seldom has such separators; give --format to confirm that, or to name another");
    }
    return fitting.get(0);
  }

  /**
   * Of formats that fit equally well, takes the one that the values or else the separators suggest.
   */
  private RowFormat settle(List<RowFormat> fitting) {
    if (trace.reading().unit().isPresent()) {
      return fitting.stream()
          .filter(DiskSimFormat.class::isInstance)
          .findAny()
          .orElse(fitting.get(0));
    }
    List<RowFormat> likely =
        fitting.stream()
            .filter(
                format -> count(row -> parses(format, row) && !format.isLikely(row, scratch)) == 0)
            .toList();
    List<RowFormat> left =
        likely.size() == 1
            ? likely
            : likely.stream().filter(format -> isUsual(format, rows.get(0).row())).toList();
    String both =
        "its rows fit both "
            + fitting.stream().map(Formats::describe).collect(Collectors.joining(" and "));
    if (left.size() != 1) {
      throw trace.refusal(both + "; say which with --format");
    }
    warnings.add(
        both
            + "; it is read as "
            + left.get(0).name()
            + ", which they look more like, unless you give --format");
    return left.get(0);
  }

  /** No row is right. If one format has their shape, its reader can name what is wrong. */
  private RowFormat nearest(Numbered first) {
    List<RowFormat> shaped =
        candidates.stream().filter(format -> hasItsColumns(format, first.row())).toList();
    List<RowFormat> nearest =
        shaped.size() == 1
            ? shaped
            : shaped.stream().filter(format -> format.hasKind(first.row())).toList();
    if (nearest.size() != 1) {
      throw unknown(first.line());
    }
    return nearest.get(0);
  }

  /**
   * DiskSim's columns are seldom between commas, and five numbers between spaces seldom another's.
   */
  private static boolean isUsual(RowFormat format, Row row) {
    boolean spaced = !row.delimited() && !row.hasTabs();
    return format instanceof DiskSimFormat
        ? !row.delimited()
        : !(spaced && format instanceof ColumnFormat && row.size() == 5 && row.numbers() == 5);
  }

  /** Columns are read by position, so a header that seems to put them elsewhere must not pass. */
  private void judge(Numbered title, RowFormat format) {
    List<String> columns = format.columns();
    boolean isHeader = false;
    for (int i = 0; i < columns.size(); i++) {
      int place = title.row().placeOf(columns.get(i));
      isHeader |= place >= 0;
      if (place >= 0 && place != i && title.row().size() == columns.size()) {
        throw lines.refusal(
            title.line(),
            "column "
                + title.row().get(place)
                + " is out of place; name or order the columns as in "
                + Formats.describe(format));
      }
    }
    warnings.add(
        "line "
            + title.line()
            + (isHeader
                ? " has other names than expected, and the columns are read by their places, as in "
                    + Formats.describe(format)
                : " is no request, and was taken for a title above " + Formats.describe(format)));
  }

  private boolean parses(RowFormat format, Row row) {
    try {
      if (format.fits(row)) {
        format.parse(row, scratch);
        return true;
      }
      return false;
    } catch (BadRow e) {
      return false;
    }
  }

  private static boolean hasItsColumns(RowFormat format, Row row) {
    return format.fits(row)
        && row.size() == format.columns().size()
        && !(format instanceof FioFormat)
        && isUsual(format, row);
  }

  private long count(Predicate<Row> test) {
    return rows.stream().map(Numbered::row).filter(test).count();
  }

  /** Returns those that take most rows, unless that is none. Usually no count is needed. */
  private List<RowFormat> best() {
    List<RowFormat> takingAll =
        candidates.stream()
            .filter(format -> rows.stream().allMatch(one -> takes(format, one.row())))
            .toList();
    if (!takingAll.isEmpty()) {
      return takingAll;
    }
    TreeMap<Long, List<RowFormat>> byScore =
        candidates.stream()
            .collect(
                Collectors.groupingBy(
                    format -> count(row -> takes(format, row)), TreeMap::new, Collectors.toList()));
    return byScore.lastKey() == 0 ? List.of() : byScore.lastEntry().getValue();
  }

  private boolean takes(RowFormat format, Row row) {
    return parses(format, row) && (isUsual(format, row) || format.isLikely(row, scratch));
  }

  private IllegalArgumentException unknown(long line) {
    return lines.refusal(
        line,
        "this is no request of a known format; name the format with --format to see why, or use one of "
            + String.join(", ", Trace.FORMATS));
  }
}
