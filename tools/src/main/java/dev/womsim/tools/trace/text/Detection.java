package dev.womsim.tools.trace.text;

import dev.womsim.tools.text.Lines;
import dev.womsim.tools.trace.format.FioFormat;
import dev.womsim.tools.trace.format.Formats;
import dev.womsim.tools.trace.format.RowFormat;
import dev.womsim.tools.trace.request.Columns;
import dev.womsim.tools.trace.request.Origin;
import dev.womsim.tools.trace.request.Reading;
import dev.womsim.tools.trace.row.Row;
import dev.womsim.tools.trace.table.Header;
import dev.womsim.tools.trace.table.Proposal;
import dev.womsim.tools.trace.table.TableFormat;
import dev.womsim.tools.trace.table.Tables;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Tells a text trace's format from its first rows, or says why that cannot be done.
 *
 * <p>A header with all of a CSV format's names may move its columns. One with other usual names is
 * read as a table, unless they describe the format that the rows have. Any other heading gets a
 * warning that says how the columns are read.
 */
public final class Detection {
  private static final int MAX_HEADINGS = 20;
  private static final int MOST_SHOWN = 120;

  /** Among so many rows, a format that takes under half has only some by chance. */
  private static final int ENOUGH_TO_JUDGE = 10;

  /**
   * What was found.
   *
   * @param rows those that were read ahead, headings left out
   */
  record Found(RowFormat format, List<Sample.Numbered> rows, List<String> warnings) {}

  private final Origin origin;
  private final Reading reading;
  private final Lines lines;
  private final Sample sample;
  private final Tables tables;
  private final Fit fit = new Fit();
  private final List<Sample.Numbered> titles = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private List<Sample.Numbered> rows = List.of();
  private List<RowFormat> candidates;

  /** Whether the user or a header has named the format. */
  private boolean told;

  private Detection(Origin origin, Lines lines) throws IOException {
    this.origin = origin;
    this.reading = origin.reading();
    this.lines = lines;
    this.sample = Sample.of(lines);
    this.tables = new Tables(origin, sample.rows());
    this.told = reading.format().isPresent();
    this.candidates =
        Formats.all().stream()
            .filter(format -> reading.format().orElse(format.name()).equals(format.name()))
            .toList();
  }

  static Found of(Origin origin, Lines lines) throws IOException {
    return new Detection(origin, lines).find();
  }

  /** Tells whether a header names a table, or some format takes most of the first rows. */
  public static boolean findsRequests(Origin origin, Lines lines) throws IOException {
    Detection detection = new Detection(origin, lines);
    detection.takeHeadings();
    return detection.tables.header().isPresent()
        || detection.candidates.stream().anyMatch(detection::takesMost);
  }

  private Found find() {
    if (sample.from(0).isEmpty()) {
      throw noRequest();
    }
    if (reading.columns().isGiven()
        || reading.format().filter(TableFormat.NAME::equals).isPresent()) {
      return givenTable();
    }
    takeHeadings();
    Optional<Header> header =
        told ? Optional.empty() : tables.header().filter(this::outranksFormats);
    if (header.isPresent()) {
      return namedTable(header.get());
    }
    RowFormat format = choose();
    titles.stream()
        .filter(title -> !fit.parses(format, title.row()))
        .forEach(title -> judge(title, format));
    return new Found(format, rows, warnings);
  }

  private Found givenTable() {
    if (!reading.format().orElse(TableFormat.NAME).equals(TableFormat.NAME)) {
      throw origin.refusal(
          "`columns` and the other table options read it as a table; leave out either those or `format`");
    }
    if (!reading.columns().roles().isEmpty()) {
      Tables.Found table = tables.asGiven();
      rows = sample.from(table.headings());
      if (rows.isEmpty()) {
        throw origin.refusal("no line has numbers in those columns; " + proposal());
      }
      if (isMisfit(table.format())) {
        throw noFit(table.format());
      }
      return new Found(table.format(), rows, warnings);
    }
    return namedTable(
        tables
            .header()
            .orElseThrow(
                () ->
                    origin.refusal(
                        "no header names its operation, offset and size; " + proposal())));
  }

  private Found namedTable(Header header) {
    Tables.Found table = tables.under(header);
    rows = sample.from(table.headings());
    if (rows.isEmpty()) {
      throw noRequest();
    }
    // Such as an operation that is a number, which is a write in one file and a read in the next.
    if (isMisfit(table.format())) {
      throw noFit(table.format());
    }
    if (reading.columns().where().isEmpty()
        && new Proposal(origin, sample.rows()).oneStep().isPresent()) {
      throw origin.refusal(
          "it lists a request once for each stage, and only one stage must count; " + proposal());
    }
    return new Found(table.format(), rows, warnings);
  }

  private void takeHeadings() {
    int index = 0;
    for (int headings = 0; index < sample.lines().size() && headings < MAX_HEADINGS; index++) {
      Sample.Numbered line = sample.lines().get(index);
      if (takesHeader(line.row().uncommented())) {
        headings++;
      } else if (!line.row().isBlankOrComment()) {
        if (!isTitle(line.row())) {
          break;
        }
        titles.add(line);
        headings++;
      }
    }
    rows = sample.from(index);
  }

  private boolean takesHeader(Row row) {
    List<RowFormat> named = candidates.stream().filter(format -> format.takeHeader(row)).toList();
    candidates = named.isEmpty() ? candidates : named;
    told |= named.size() == 1;
    return !named.isEmpty();
  }

  /** A header has no number and a title few. A row of a request's shape with any is a request. */
  private boolean isTitle(Row row) {
    return candidates.stream()
            .noneMatch(
                format ->
                    (format.actions().isPresent() ? format.fits(row) : fit.parses(format, row))
                        && !format.isAside(row))
        && (row.numbers() == 0
            || (!row.delimited() && 2 * row.numbers() < row.size())
            || (row.numbers() < 3
                && !row.beginsWithNumber()
                && (!row.delimited()
                    || candidates.stream().noneMatch(format -> Fit.hasItsColumns(format, row)))));
  }

  /**
   * A header decides, unless a known format takes the rows and reads them as it says, or marks its
   * own rows whatever stands above them. A comment decides only if the rows fit it.
   */
  private boolean outranksFormats(Header header) {
    List<RowFormat> taking = candidates.stream().filter(this::takesMost).toList();
    List<RowFormat> agreeing =
        taking.stream()
            .filter(
                format ->
                    format
                        .places()
                        .map(places -> header.agreesWith(places, format.units()))
                        .orElse(!(format instanceof FioFormat)))
            .toList();
    if (!agreeing.isEmpty()) {
      candidates = agreeing;
      return false;
    }
    return taking.isEmpty()
        || !Row.of(header.line()).isBlankOrComment()
        || rows.get(0).row().size() == header.names().size();
  }

  private RowFormat choose() {
    if (rows.isEmpty()) {
      if (titles.isEmpty() || (told && reading.format().isEmpty())) {
        throw noRequest();
      }
      rows = titles;
      throw noFit(Fit.nearest(candidates, titles.get(titles.size() - 1).row()));
    }
    List<RowFormat> fitting = told ? candidates : best();
    if (fitting.isEmpty()) {
      throw noFit(Fit.nearest(candidates, rows.get(0).row()));
    }
    RowFormat format = fitting.size() > 1 ? settle(fitting) : fitting.get(0);
    if (isMisfit(format)) {
      throw noFit(format);
    }
    if (!told && format instanceof FioFormat) {
      warnings.add(
          "it lacks fio's first line, and is read as fio with the name before each action as its device; if that is a process, give `columns`");
    } else if (!told
        && fitting.size() == 1
        && rows.stream().noneMatch(line -> Fit.isUsual(format, line.row()))) {
      warnings.add(
          "it is read as "
              + Formats.describe(format)
              + ", which seldom has such separators; give `format` to confirm that, or to name another");
    }
    return format;
  }

  /** Whoever names the format and skips bad lines may have any number of them at the start. */
  private boolean isMisfit(RowFormat format) {
    long good = count(row -> fit.parses(format, row));
    return reading.skipBadLines()
        ? good == 0 && rows.size() < Sample.ROWS / 2
        : good == 0 || (rows.size() >= ENOUGH_TO_JUDGE && 2 * good < rows.size());
  }

  /**
   * Of formats that fit equally well, takes the one that the values or else the separators suggest.
   */
  private RowFormat settle(List<RowFormat> fitting) {
    if (reading.unit().isPresent()) {
      return fitting.stream().filter(RowFormat::takesUnit).findFirst().orElse(fitting.get(0));
    }
    List<RowFormat> likely =
        fitting.stream().filter(format -> count(row -> fit.isUnlikely(format, row)) == 0).toList();
    List<RowFormat> left =
        likely.size() == 1
            ? likely
            : likely.stream().filter(format -> Fit.isUsual(format, rows.get(0).row())).toList();
    String both =
        "its rows fit both "
            + fitting.stream().map(Formats::describe).collect(Collectors.joining(" and "));
    if (left.size() != 1) {
      throw origin.refusal(both + "; say which with `format`");
    }
    warnings.add(
        both
            + "; it is read as "
            + left.get(0).name()
            + ", which is more likely, unless you give `format`");
    return left.get(0);
  }

  /** Columns are read by position, so a header that seems to put them elsewhere must not pass. */
  private void judge(Sample.Numbered title, RowFormat format) {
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
                + Formats.describe(format)
                + ", or give `columns`");
      }
    }
    warnings.add(
        "line "
            + title.line()
            + (isHeader
                ? " has other names than expected, and the columns are read by their places, as in "
                    + Formats.describe(format)
                : " is not a request, and was taken for a title above "
                    + Formats.describe(format)));
  }

  private long count(Predicate<Row> test) {
    return rows.stream().map(Sample.Numbered::row).filter(test).count();
  }

  private boolean takesMost(RowFormat format) {
    return 2 * count(row -> fit.takes(format, row)) > rows.size();
  }

  /** Returns those that take most rows, unless that is none. Usually no count is needed. */
  private List<RowFormat> best() {
    List<RowFormat> takingAll =
        candidates.stream()
            .filter(format -> rows.stream().allMatch(one -> fit.takes(format, one.row())))
            .toList();
    if (!takingAll.isEmpty()) {
      return takingAll;
    }
    TreeMap<Long, List<RowFormat>> byScore =
        candidates.stream()
            .collect(
                Collectors.groupingBy(
                    format -> count(row -> fit.takes(format, row)),
                    TreeMap::new,
                    Collectors.toList()));
    return byScore.lastKey() == 0 ? List.of() : byScore.lastEntry().getValue();
  }

  private IllegalArgumentException noRequest() {
    return origin.refusal("it holds no request; give a trace that has some");
  }

  private IllegalArgumentException noFit(RowFormat nearest) {
    Sample.Numbered first =
        rows.stream()
            .filter(line -> !fit.parses(nearest, line.row()))
            .findFirst()
            .orElse(rows.get(0));
    boolean isNamed = reading.format().isPresent() || !reading.columns().roles().isEmpty();
    String shown = first.row().line().strip().replaceAll("\\s+", " ");
    return lines.refusal(
        first.line(),
        "this is not a request of "
            + (isNamed ? "that" : "a known")
            + " format: '"
            + (shown.length() > MOST_SHOWN ? shown.substring(0, MOST_SHOWN) + "..." : shown)
            + "'; "
            + (isNamed ? "it is read as " : "the nearest is ")
            + Formats.describe(nearest)
            + fit.fault(nearest, first.row())
                .map(
                    fault ->
                        nearest.fits(first.row())
                            ? ", where " + fault
                            : ", but it has " + first.row().size() + " fields")
                .orElse("")
            + "; "
            + (reading.format().isPresent() ? "leave out `format`, or else " : "")
            + proposal());
  }

  private String proposal() {
    return new Proposal(origin, sample.rows())
        .options()
        .map(options -> "if this guess is right, read it with " + options)
        .orElse("if it is a table, name its columns with `columns` " + Columns.FORM);
  }
}
