package dev.womsim.tools.trace.table;

import dev.womsim.tools.trace.format.Units;
import dev.womsim.tools.trace.request.Columns;
import dev.womsim.tools.trace.request.Origin;
import dev.womsim.tools.trace.row.Row;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lays out a table by its first rows, and by what a user or its header says. */
public final class Tables {
  static final String HEXADECIMAL = ":hex";

  private static final Pattern NUMBER = Pattern.compile("\\d{1,5}");

  /** So many lines may come before the header. */
  private static final int MOST_ABOVE = 500;

  /**
   * A table.
   *
   * @param headings how many of the first rows come before its requests
   */
  public record Found(TableFormat format, int headings) {}

  private final Origin origin;
  private final List<Row> rows;
  private final Columns given;

  /** Takes the first rows, with the comments among them. */
  public Tables(Origin origin, List<Row> rows) {
    this.origin = origin;
    this.rows = rows;
    this.given = origin.reading().columns();
  }

  /** Returns the first header that names all that is needed. */
  public Optional<Header> header() {
    return above().map(Header::of).filter(Header::isComplete).findFirst();
  }

  /** Reads the columns that a header names, in the units that it names or else in bytes. */
  public Found under(Header header) {
    Units units =
        new Units(
            header.unitOf(Columns.Role.OFFSET).orElse(1),
            header.unitOf(Columns.Role.SIZE).orElse(1),
            Units.Trust.GUESSED);
    char delimiter = delimiterFor(header.places(), Set.of());
    return found(
        new Layout(
            delimiter, header.places(), header.host(), Set.of(), header.names().size(), units),
        Optional.of(header));
  }

  /** Reads the columns of {@code --columns}, in bytes. */
  public Found asGiven() {
    Map<Columns.Role, String> columns = new EnumMap<>(Columns.Role.class);
    Set<Columns.Role> hexadecimal = EnumSet.noneOf(Columns.Role.class);
    given
        .roles()
        .forEach(
            (role, column) -> {
              boolean isHex = column.endsWith(HEXADECIMAL);
              columns.put(
                  role,
                  isHex ? column.substring(0, column.length() - HEXADECIMAL.length()) : column);
              if (isHex) {
                hexadecimal.add(role);
              }
            });
    List<String> names =
        Stream.concat(
                columns.values().stream(), given.where().stream().map(Columns.Condition::column))
            .filter(column -> !NUMBER.matcher(column).matches())
            .toList();
    Optional<Header> header =
        names.isEmpty()
            ? Optional.empty()
            : above()
                .flatMap(Header::candidates)
                .reduce(
                    (first, other) -> score(other, names) > score(first, names) ? other : first);
    Map<Columns.Role, Integer> places = new EnumMap<>(Columns.Role.class);
    columns.forEach((role, column) -> places.put(role, placeOf(column, header)));
    if (Columns.Role.NEEDED.stream().map(places::get).distinct().count()
        < Columns.Role.NEEDED.size()) {
      throw origin.refusal(
          "`columns` has one column for two of op, offset and size; give each its own");
    }
    int width = header.map(found -> found.names().size()).orElse(0);
    return found(
        new Layout(
            delimiterFor(places, hexadecimal),
            places,
            -1,
            hexadecimal,
            width,
            new Units(1, 1, Units.Trust.USUAL)),
        header);
  }

  /** Returns the lines that can be a header: those at the top that are not mostly numbers. */
  Stream<Row> above() {
    return rows.stream()
        .limit(MOST_ABOVE)
        .takeWhile(row -> row.isBlankOrComment() || row.numbers() < 3)
        .filter(row -> row.uncommented().numbers() < 3 && !row.beginsWithNumber());
  }

  private Found found(Layout layout, Optional<Header> header) {
    List<TableFormat.Filter> filters =
        given.where().stream()
            .map(
                condition ->
                    new TableFormat.Filter(
                        placeOf(condition.column(), header),
                        Operations.asBytes(List.of(condition.value()))))
            .toList();
    TableFormat format = new TableFormat(layout, given, filters);
    int top =
        header.map(found -> rows.stream().map(Row::line).toList().indexOf(found.line())).orElse(-1);
    int headings = 0;
    while (headings < rows.size()
        && (rows.get(headings).isBlankOrComment()
            || format.takeHeading(rows.get(headings))
            || headings <= top)) {
      headings++;
    }
    return new Found(format, headings);
  }

  private char delimiterFor(Map<Columns.Role, Integer> places, Set<Columns.Role> hexadecimal) {
    return Layout.delimiterOf(
        rows,
        row ->
            Stream.of(Columns.Role.OFFSET, Columns.Role.SIZE)
                .mapToInt(
                    role -> {
                      int place = places.getOrDefault(role, 0);
                      return (hexadecimal.contains(role)
                                  ? row.anyHexadecimal(place)
                                  : row.anyNumber(place))
                              >= 0
                          ? 2
                          : place < row.size() ? 1 : 0;
                    })
                .sum());
  }

  private int placeOf(String column, Optional<Header> header) {
    if (NUMBER.matcher(column).matches()) {
      if (Integer.parseInt(column) == 0) {
        throw origin.refusal("it has no column 0; count them from 1");
      }
      return Integer.parseInt(column) - 1;
    }
    return header
        .map(found -> found.placeOf(column))
        .filter(place -> place >= 0)
        .orElseThrow(
            () ->
                origin.refusal(
                    "it has no column named '"
                        + column
                        + "'; give a number from 1"
                        + header
                            .map(found -> ", or one of " + String.join(", ", found.names()))
                            .filter(text -> text.length() < 400)
                            .orElse("")));
  }

  /** Of lines that have equally many of the names, the widest is the likeliest header. */
  private static long score(Header header, List<String> names) {
    long found = names.stream().filter(name -> header.placeOf(name) >= 0).count();
    return found == names.size() ? Long.MAX_VALUE : found * Short.MAX_VALUE + header.names().size();
  }
}
