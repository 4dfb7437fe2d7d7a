package dev.womsim.tools.trace.table;

import dev.womsim.tools.trace.request.Columns;
import dev.womsim.tools.trace.request.Origin;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.row.Row;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Guesses the options that would read a table, from any names above it and from its values. */
public final class Proposal {
  private static final Pattern WRITE = Pattern.compile("(?i)w(r.*)?|.*writ.*|2a|0x2a");
  private static final Pattern READ = Pattern.compile("(?i)r(d.*)?|.*read.*|28|0x28");
  private static final Pattern SHELL_WORD = Pattern.compile("\\w[\\w.:+-]{0,30}");
  private static final Pattern STEP =
      Pattern.compile("(?i)[AQGIMDC]|(block_rq_)?(issue|insert|complete)|queue|dispatch|submit");
  private static final Pattern ISSUE = Pattern.compile("(?i)D|.*issue|dispatch|submit");
  private static final Pattern LATER_OR_EARLIER =
      Pattern.compile("(?i)[QC]|.*complete|.*insert|queue");
  private static final int MOST_COLUMNS = 64;
  private static final int MOST_OPERATIONS = 4;

  private final Optional<Header> header;
  private final List<Row> all;
  private final int width;
  private List<Row> rows;

  /** Takes the first rows, with the comments among them. */
  public Proposal(Origin origin, List<Row> sample) {
    List<Row> lines = sample.stream().filter(row -> !row.isBlankOrComment()).toList();
    char delimiter = Layout.delimiterOf(lines, Proposal::wholeNumbers);
    this.all =
        lines.stream()
            .map(row -> row.copy().cutAt(delimiter))
            .filter(row -> wholeNumbers(row) >= 2)
            .toList();
    this.rows = all;
    this.width = Math.min(MOST_COLUMNS, all.stream().mapToInt(Row::size).max().orElse(0));
    this.header =
        new Tables(origin, sample)
            .above()
            .map(Header::of)
            .filter(
                found ->
                    found.places().size() >= 2
                        && all.stream().anyMatch(row -> row.size() == found.names().size()))
            .reduce(
                (first, other) -> other.places().size() > first.places().size() ? other : first);
  }

  /** Returns {@code --where} for a table that lists each request at several steps of its way. */
  public Optional<String> oneStep() {
    for (int column = 0; column < width; column++) {
      Set<String> values = valuesOf(column);
      Optional<String> issue = values.stream().filter(ISSUE.asMatchPredicate()).findFirst();
      if (issue.isPresent()
          && values.stream().allMatch(STEP.asMatchPredicate())
          && values.stream().anyMatch(LATER_OR_EARLIER.asMatchPredicate())) {
        return Optional.of(" `where` " + (column + 1) + "=" + issue.get());
      }
    }
    return Optional.empty();
  }

  /** Returns the options, unless the rows have no operation, offset and size to be found. */
  public Optional<String> options() {
    OptionalInt op =
        columns()
            .filter(
                column ->
                    valuesOf(column).stream().anyMatch(WRITE.asMatchPredicate())
                        && named(Columns.Role.OP).orElse(-1) == column)
            .findFirst();
    op =
        op.isPresent()
            ? op
            : columns()
                .filter(column -> valuesOf(column).stream().anyMatch(WRITE.asMatchPredicate()))
                .findFirst();
    if (op.isPresent()) {
      int column = op.getAsInt();
      rows =
          all.stream()
              .filter(
                  row ->
                      column < row.size()
                          && (Operations.usual(row, column) != null
                              || WRITE.matcher(row.get(column)).matches()
                              || READ.matcher(row.get(column)).matches()))
              .toList();
    }
    // No other column stands in for one that is named, but malformed.
    if (Stream.of(Columns.Role.OFFSET, Columns.Role.SIZE)
        .anyMatch(role -> named(role).stream().anyMatch(column -> !isWhole(column)))) {
      return Optional.empty();
    }
    OptionalInt offset = named(Columns.Role.OFFSET);
    offset = offset.isPresent() ? offset : best(columns(), this::scoreAsOffset);
    int offsetAt = offset.orElse(-1);
    OptionalInt size = named(Columns.Role.SIZE);
    size =
        size.isPresent()
            ? size
            : best(
                columns().filter(column -> column != offsetAt),
                column -> scoreAsSize(column, offsetAt));
    int sizeAt = size.orElse(-1);
    op = op.isPresent() ? op : named(Columns.Role.OP);
    op =
        op.isPresent()
            ? op
            : columns()
                .filter(
                    column ->
                        column != offsetAt && column != sizeAt && valuesOf(column).size() == 2)
                .findFirst();
    return op.isEmpty() || offsetAt < 0 || sizeAt < 0
        ? Optional.empty()
        : spell(op.getAsInt(), offsetAt, sizeAt);
  }

  private Optional<String> spell(int op, int offset, int size) {
    Map<Columns.Role, Integer> numbers =
        new EnumMap<>(
            Map.of(
                Columns.Role.OP,
                op + 1,
                Columns.Role.OFFSET,
                offset + 1,
                Columns.Role.SIZE,
                size + 1));
    named(Columns.Role.DEVICE).ifPresent(device -> numbers.put(Columns.Role.DEVICE, device + 1));
    Set<String> values = valuesOf(op);
    List<String> writes = values.stream().filter(WRITE.asMatchPredicate()).toList();
    // Of two numbers, the write is more often the larger.
    writes =
        writes.isEmpty() ? values.stream().skip(Math.max(0, values.size() - 1)).toList() : writes;
    boolean usual =
        rows.stream().allMatch(row -> op < row.size() && Operations.usual(row, op) != null);
    List<String> reads =
        values.stream().filter(READ.asMatchPredicate()).limit(MOST_OPERATIONS).toList();
    String others =
        rows.size() < all.size()
            ? " `read-is` " + (reads.isEmpty() ? "read" : String.join(",", reads))
            : "";
    if (op == offset
        || op == size
        || writes.isEmpty()
        || writes.size() > MOST_OPERATIONS
        || !Stream.concat(writes.stream(), reads.stream())
            .allMatch(SHELL_WORD.asMatchPredicate())) {
      return Optional.empty();
    }
    return Optional.of(
        "`columns` "
            + Columns.spell(numbers)
            + unit("`offset-unit`", Columns.Role.OFFSET, offset)
            + unit("`size-unit`", Columns.Role.SIZE, size)
            + (usual ? "" : " `write-is` " + String.join(",", writes))
            + others
            + oneStep().orElse(""));
  }

  private String unit(String option, Columns.Role role, int column) {
    int unit =
        header
            .filter(found -> found.placeOf(role) == column)
            .map(found -> found.unitOf(role))
            .orElse(OptionalInt.empty())
            .orElse(areMultiples(column, Request.SECTOR) ? 1 : Request.SECTOR);
    return unit == 1 ? "" : " " + option + " " + unit;
  }

  private OptionalInt named(Columns.Role role) {
    return header.stream()
        .mapToInt(found -> found.placeOf(role))
        .filter(column -> column >= 0 && column < width)
        .findFirst();
  }

  /** Offsets are many and aligned, and unlike times and serial numbers they also fall. */
  private double scoreAsOffset(int column) {
    long[] numbers = numbersOf(column).toArray();
    if (!isWhole(column) || numbersOf(column).max().orElse(0) >= Request.MAX_END) {
      return 0;
    }
    boolean falls =
        IntStream.range(1, numbers.length).anyMatch(row -> numbers[row] < numbers[row - 1]);
    double many = (double) numbersOf(column).distinct().count() / numbers.length;
    return many
        * (falls ? 4 : 1)
        * (areMultiples(column, 8) ? 2 : 1)
        * Math.log1p(numbersOf(column).average().orElse(0));
  }

  /** Sizes are few and round, and mostly follow their offsets. */
  private double scoreAsSize(int column, int offset) {
    if (!isWhole(column)
        || numbersOf(column).max().orElse(0) > 1L << 26
        || 2 * numbersOf(column).filter(size -> size == 0).count() >= rows.size()) {
      return 0;
    }
    int round = areMultiples(column, Request.SECTOR) ? 8 : areMultiples(column, 8) ? 3 : 1;
    return round * (valuesOf(column).size() > 1 ? 2 : 1) * (column == offset + 1 ? 2.5 : 1);
  }

  private static OptionalInt best(IntStream columns, IntToDoubleFunction score) {
    return columns
        .filter(column -> score.applyAsDouble(column) > 0)
        .reduce(
            (first, other) ->
                score.applyAsDouble(other) > score.applyAsDouble(first) ? other : first);
  }

  private IntStream columns() {
    return IntStream.range(0, width);
  }

  private boolean isWhole(int column) {
    return !rows.isEmpty() && numbersOf(column).allMatch(number -> number >= 0);
  }

  private boolean areMultiples(int column, int of) {
    return numbersOf(column).allMatch(number -> number % of == 0);
  }

  private LongStream numbersOf(int column) {
    return rows.stream().mapToLong(row -> row.anyNumber(column));
  }

  private Set<String> valuesOf(int column) {
    return rows.stream()
        .filter(row -> column < row.size())
        .map(row -> row.get(column))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static int wholeNumbers(Row row) {
    return (int)
        IntStream.range(0, row.size()).filter(column -> row.anyNumber(column) >= 0).count();
  }
}
