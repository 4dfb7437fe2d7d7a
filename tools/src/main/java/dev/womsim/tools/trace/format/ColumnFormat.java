package dev.womsim.tools.trace.format;

import dev.womsim.tools.fs.Places;
import dev.womsim.tools.trace.request.Origin;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.request.Request.Kind;
import dev.womsim.tools.trace.row.DeviceNames;
import dev.womsim.tools.trace.row.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A CSV format, described by the roles of its columns. A header may move them, and add others, of
 * which one named {@code hint} is read.
 */
public final class ColumnFormat implements RowFormat {

  private static final long LARGEST_LIKELY = 1L << 30;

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
  private Hints hints = new Hints();

  private int[] times = {};
  private int[] device = {};
  private int kind;
  private List<String> kindNames = List.of();
  private List<Kind> kinds = List.of();
  private String kindsInWords = "";
  private int offset;

  private int size;
  private Units units = new Units(1, 1, Units.Trust.USUAL);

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

    size = columns.indexOf(sizeColumn);
    units = new Units(bytesOfOffset, bytesOfSize, Units.Trust.USUAL);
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
    request.offset = number(row, offset);
    request.length = number(row, size);
    if (found < 0) {
      blanks++;
      return null;
    }
    request.kind = kinds.get(found);
    request.hint = hints.of(row, hintPlace, request.kind);
    return named;
  }

  @Override
  public boolean isLikely(Row row, Request parsed) {
    long bytes = Request.inBytes(parsed.length, units.size());
    return bytes > 0 && bytes <= LARGEST_LIKELY && bytes % Request.SECTOR == 0;
  }

  @Override
  public boolean hasKind(Row row) {
    return row.which(places[kind], kindNames) >= 0;
  }

  @Override
  public Units units() {
    return units;
  }

  @Override
  public Optional<Places> places() {
    return Optional.of(
        new Places(
            places[kind],
            places[offset],
            places[size],
            device.length == 0 ? -1 : places[device[device.length - 1]]));
  }

  @Override
  public void begin(Origin origin) {
    blanks = 0;
    hints = new Hints();
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (blanks > 0) {
      warnings.add(
          blanks + " of its rows have a blank " + columns.get(kind) + ", and so are skipped");
    }
    warnings.addAll(hints.warnings());
    return warnings;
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
    return known != null ? known : deviceNames.keep(row.lowerCase(host) + "/" + number);
  }

  private long number(Row row, int column) {
    return row.number(places[column], columns.get(column));
  }

  private int[] indexes(String... names) {
    return Stream.of(names).mapToInt(columns::indexOf).toArray();
  }
}
