package dev.womsim.tools.trace.table;

import dev.womsim.tools.trace.format.Hints;
import dev.womsim.tools.trace.format.RowFormat;
import dev.womsim.tools.trace.format.Units;
import dev.womsim.tools.trace.request.BadRow;
import dev.womsim.tools.trace.request.Columns;
import dev.womsim.tools.trace.request.Origin;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.row.DeviceNames;
import dev.womsim.tools.trace.row.Row;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Any delimited text with a request in each row. {@link Tables} finds its layout. */
public final class TableFormat implements RowFormat {
  public static final String NAME = "table";

  /** A column, and the one value that it must have. */
  record Filter(int column, List<String> value) {}

  private final Layout layout;
  private final Columns given;
  private final List<Filter> filters;
  private final Set<String> headings = new HashSet<>();
  private final DeviceNames deviceNames = new DeviceNames();
  private final int op;
  private final int offset;
  private final int size;
  private final int device;
  private final int hint;
  private final int needed;
  private Operations operations;
  private Hints hints = new Hints();
  private Units units;

  TableFormat(Layout layout, Columns given, List<Filter> filters) {
    this.layout = layout;
    this.given = given;
    this.filters = filters;
    this.op = layout.placeOf(Columns.Role.OP);
    this.offset = layout.placeOf(Columns.Role.OFFSET);
    this.size = layout.placeOf(Columns.Role.SIZE);
    this.device = layout.placeOf(Columns.Role.DEVICE);
    this.hint = layout.placeOf(Columns.Role.HINT);
    this.needed =
        1
            + IntStream.of(
                    op, offset, size, device, layout.host(), layout.placeOf(Columns.Role.TIME))
                .max()
                .orElseThrow();
    this.operations = newOperations();
    this.units = layout.units();
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<String> columns() {
    Map<Columns.Role, String> numbers = new EnumMap<>(Columns.Role.class);
    layout
        .places()
        .forEach(
            (role, place) ->
                numbers.put(
                    role,
                    (place + 1) + (layout.hexadecimal().contains(role) ? Tables.HEXADECIMAL : "")));
    return List.of(Columns.spell(numbers));
  }

  @Override
  public Units units() {
    return layout.units();
  }

  @Override
  public boolean takesUnit() {
    return true;
  }

  @Override
  public boolean fits(Row row) {
    return true;
  }

  /** Files that were joined repeat their headings. */
  @Override
  public boolean takeHeader(Row row) {
    return headings.contains(row.line());
  }

  /** Takes a row that comes before any request, and tells whether it is a title or a header. */
  boolean takeHeading(Row line) {
    Row row = line.cutAt(layout.delimiter());
    boolean isHeading =
        row.numbers() == 0
            || (numberAt(row, offset, Columns.Role.OFFSET) < 0
                && numberAt(row, size, Columns.Role.SIZE) < 0
                && (row.size() == 1
                    || (!row.beginsWithNumber()
                        && (op >= row.size() || Operations.usual(row, op) == null))));
    if (isHeading) {
      headings.add(line.line());
    }
    return isHeading;
  }

  @Override
  public void begin(Origin origin) {
    operations = newOperations();
    hints = new Hints();
    units = layout.units().under(origin.reading());
  }

  @Override
  public @Nullable String parse(Row line, Request request) {
    Row row = line.cutAt(layout.delimiter());
    for (int i = 0; i < filters.size(); i++) {
      Filter filter = filters.get(i);
      if (filter.column >= row.size() || row.which(filter.column, filter.value) < 0) {
        return null;
      }
    }
    requireColumns(row, op + 1);
    Request.Kind kind = operations.kindOf(row, op);
    if (kind == null) {
      return null;
    }
    requireColumns(row, needed);
    if (row.is(0, "total")) {
      throw new BadRow("a row of totals is not a request");
    }
    // A name with a space or an unquoted comma in it would move the columns after it.
    if (layout.width() > 0
        && (layout.delimiter() == ' '
            ? row.size() != layout.width()
            : row.size() > layout.width())) {
      throw new BadRow("found " + row.size() + " fields under a header of " + layout.width());
    }
    request.kind = kind;
    request.offset = number(row, offset, Columns.Role.OFFSET);
    request.length = number(row, size, Columns.Role.SIZE);
    request.hint = hints.of(row, hint, kind);
    return deviceIn(row);
  }

  @Override
  public long skippedRows() {
    return operations.skipped();
  }

  @Override
  public Optional<String> whyEmpty() {
    return Optional.of(
        operations.skipped() > 0
            ? "every row is skipped for its operation, such as "
                + operations.others()
                + "; name those with `write-is` and `read-is`"
            : filters.isEmpty()
                ? "it holds no request; give a trace that has some"
                : "no row has what `where` asks for; check its column and value");
  }

  @Override
  public Optional<String> readAs() {
    return Optional.of(
        "`columns` "
            + columns().get(0)
            + " `offset-unit` "
            + units.offset()
            + " `size-unit` "
            + units.size());
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(operations.warnings().stream(), hints.warnings().stream()).toList();
  }

  private Operations newOperations() {
    return new Operations(
        given, given.roles().isEmpty() && given.writeIs().isEmpty() && given.readIs().isEmpty());
  }

  private String deviceIn(Row row) {
    int host = layout.host();
    if (host < 0 || device < 0) {
      return Math.max(host, device) < 0 ? "0" : deviceNames.of(row, Math.max(host, device));
    }
    String known = deviceNames.begin().add(row, host).add(row, device).find();
    return known != null
        ? known
        : deviceNames.keep(
            row.lowerCase(host) + (row.isNumber(host) ? ":" : "/") + row.get(device));
  }

  private long number(Row row, int column, Columns.Role role) {
    long value = numberAt(row, column, role);
    if (value < 0) {
      throw row.wrong(
          column,
          "the " + role.word() + " in column " + (column + 1),
          "a whole number, in decimal or after 0x"
              + (row.get(column).matches("\\p{XDigit}{1,15}")
                  ? ", unless `columns` has "
                      + role.word()
                      + "="
                      + (column + 1)
                      + Tables.HEXADECIMAL
                  : ""));
    }
    return value;
  }

  private long numberAt(Row row, int column, Columns.Role role) {
    return layout.hexadecimal().contains(role) ? row.anyHexadecimal(column) : row.anyNumber(column);
  }

  private static void requireColumns(Row row, int count) {
    if (row.size() < count) {
      throw new BadRow("found " + row.size() + " fields where column " + count + " is needed");
    }
  }
}
