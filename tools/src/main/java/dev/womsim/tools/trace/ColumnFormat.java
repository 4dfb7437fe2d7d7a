package dev.womsim.tools.trace;

import dev.womsim.tools.trace.Request.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A CSV format, described by the roles of its columns. A header may move them, and add others. */
final class ColumnFormat implements RowFormat {
  private static final int SECTOR = 512;

  private final String name;
  private final List<String> columns;

  /** Where each column is in this file. */
  private final int[] places;

  private int width;
  private boolean open;
  private boolean blankKinds;
  private long blanks;

  private int[] times = {};
  private int[] device = {};
  private int kind;
  private Map<String, Kind> kinds = Map.of();
  private String kindsInWords = "";
  private int offset;
  private int offsetUnit;
  private int size;
  private int sizeUnit;

  ColumnFormat(String name, String columns) {
    this.name = name;
    this.columns = List.of(columns.split(" "));
    this.width = this.columns.size();
    this.places = IntStream.range(0, width).toArray();
  }

  ColumnFormat withMoreColumns() {
    open = true;
    return this;
  }

  /** Lets a row have no kind, and then be no request. */
  ColumnFormat withBlankKinds() {
    blankKinds = true;
    return this;
  }

  ColumnFormat times(String... names) {
    times = indexes(names);
    return this;
  }

  /** The last of these columns is a number, and any before it are text. */
  ColumnFormat device(String... names) {
    device = indexes(names);
    return this;
  }

  ColumnFormat kind(String column, Map<String, Kind> byLowerCase, String inWords) {
    kind = columns.indexOf(column);
    kinds = byLowerCase;
    kindsInWords = inWords;
    return this;
  }

  ColumnFormat range(String offsetColumn, int bytesOfOffset, String sizeColumn, int bytesOfSize) {
    offset = columns.indexOf(offsetColumn);
    offsetUnit = bytesOfOffset;
    size = columns.indexOf(sizeColumn);
    sizeUnit = bytesOfSize;
    return this;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<String> columns() {
    return columns;
  }

  @Override
  public boolean takeHeader(Row row) {
    int[] found = columns.stream().mapToInt(row::placeOf).toArray();
    if (Arrays.stream(found).anyMatch(place -> place < 0)) {
      return false;
    }
    System.arraycopy(found, 0, places, 0, found.length);
    width = 1 + Arrays.stream(found).max().orElseThrow();
    open |= row.size() > width;
    return true;
  }

  @Override
  public boolean fits(Row row) {
    return open ? row.size() >= width : row.size() == width;
  }

  @Override
  public @Nullable String parse(Row row, Request request) {
    for (int time : times) {
      row.requireTime(places[time], columns.get(time));
    }
    String named = deviceIn(row);
    String text = row.get(places[kind]);
    Kind found = kinds.get(text.toLowerCase(Locale.ROOT));
    if (found == null && !(blankKinds && text.isEmpty())) {
      throw row.wrong(places[kind], columns.get(kind), kindsInWords);
    }
    request.offset = Request.inBytes(number(row, offset), offsetUnit);
    request.length = Request.inBytes(number(row, size), sizeUnit);
    if (found == null) {
      blanks++;
      return null;
    }
    request.kind = found;
    return named;
  }

  @Override
  public boolean isLikely(Row row, Request parsed) {
    return parsed.length > 0 && parsed.length <= Request.MAX_LENGTH && parsed.length % SECTOR == 0;
  }

  @Override
  public boolean hasKind(Row row) {
    return kinds.containsKey(row.get(places[kind]).toLowerCase(Locale.ROOT));
  }

  @Override
  public void begin(Trace trace, List<Row> sample) {
    trace.requireNoUnit(name);
    blanks = 0;
  }

  @Override
  public List<String> warnings() {
    return blanks == 0
        ? List.of()
        : List.of(
            blanks + " of its rows have a blank " + columns.get(kind) + ", and so are no requests");
  }

  private String deviceIn(Row row) {
    if (device.length == 0) {
      return "0";
    }
    String number = Long.toString(number(row, device[device.length - 1]));
    return device.length == 1
        ? number
        : row.get(places[device[0]]).toLowerCase(Locale.ROOT) + "/" + number;
  }

  private long number(Row row, int column) {
    return row.number(places[column], columns.get(column), 10);
  }

  private int[] indexes(String... names) {
    return Stream.of(names).mapToInt(columns::indexOf).toArray();
  }
}
