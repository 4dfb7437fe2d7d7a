package dev.womsim.tools.trace;

import dev.womsim.tools.trace.Request.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A CSV format, described by the roles of its columns. A header may move them, and add others, of
 * which one named {@code hint} is read.
 */
final class ColumnFormat implements RowFormat {
  private static final int SECTOR = 512;

  private final String name;
  private final List<String> columns;

  /** Where each column is in this file. */
  private final int[] places;

  private final DeviceNames deviceNames = new DeviceNames();
  private int width;
  private boolean open;
  private boolean blankKinds;
  private long blanks;
  private int hintPlace = -1;
  private long badHints;

  private int[] times = {};
  private int[] device = {};
  private int kind;
  private List<String> kindNames = List.of();
  private List<Kind> kinds = List.of();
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

  /** Takes the column of a number, with that of a host before it if there is one. */
  ColumnFormat device(String... names) {
    device = indexes(names);
    return this;
  }

  ColumnFormat kind(String column, Map<String, Kind> byLowerCase, String inWords) {
    kind = columns.indexOf(column);
    kindNames = List.copyOf(byLowerCase.keySet());
    kinds = kindNames.stream().map(byLowerCase::get).toList();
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
    hintPlace = row.placeOf("hint");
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
    int found = row.which(places[kind], kindNames);
    if (found < 0 && !(blankKinds && row.length(places[kind]) == 0)) {
      throw row.wrong(places[kind], columns.get(kind), kindsInWords);
    }
    request.offset = Request.inBytes(number(row, offset), offsetUnit);
    request.length = Request.inBytes(number(row, size), sizeUnit);
    if (found < 0) {
      blanks++;
      return null;
    }
    request.kind = kinds.get(found);
    request.hint = hintPlace < 0 || request.kind != Kind.WRITE ? Request.NO_HINT : hintIn(row);
    return named;
  }

  @Override
  public boolean isLikely(Row row, Request parsed) {
    return parsed.length > 0 && parsed.length <= Request.MAX_LENGTH && parsed.length % SECTOR == 0;
  }

  @Override
  public boolean hasKind(Row row) {
    return row.which(places[kind], kindNames) >= 0;
  }

  @Override
  public void begin(Trace trace, List<Row> sample) {
    trace.requireNoUnit(name);
    blanks = 0;
    badHints = 0;
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (blanks > 0) {
      warnings.add(
          blanks + " of its rows have a blank " + columns.get(kind) + ", and so are no requests");
    }
    if (badHints > 0) {
      warnings.add(
          badHints
              + " of its writes have a hint that is no number from 0 to "
              + Request.MAX_HINT
              + ", which counts as 0");
    }
    return warnings;
  }

  /** Most runs need no hints, so a bad one refuses no line. */
  private int hintIn(Row row) {
    long hint =
        hintPlace >= row.size() || row.length(hintPlace) == 0 ? 0 : row.plainNumber(hintPlace);
    if (hint < 0 || hint > Request.MAX_HINT) {
      badHints++;
      return 0;
    }
    return (int) hint;
  }

  private String deviceIn(Row row) {
    if (device.length == 0) {
      return "0";
    }
    long number = number(row, device[device.length - 1]);
    if (device.length == 1) {
      return deviceNames.ofNumber(number);
    }
    int host = places[device[0]];
    String known = deviceNames.begin().add(row, host).add(row, places[device[1]]).find();
    return known != null
        ? known
        : deviceNames.keep(row.get(host).toLowerCase(Locale.ROOT) + "/" + number);
  }

  private long number(Row row, int column) {
    return row.number(places[column], columns.get(column));
  }

  private int[] indexes(String... names) {
    return Stream.of(names).mapToInt(columns::indexOf).toArray();
  }
}
