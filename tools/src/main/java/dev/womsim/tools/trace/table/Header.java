package dev.womsim.tools.trace.table;

import dev.womsim.tools.trace.format.RowFormat;
import dev.womsim.tools.trace.format.Units;
import dev.womsim.tools.trace.request.Columns;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.row.Row;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A line taken for the names of a table's columns.
 *
 * @param places the columns whose names tell their roles
 */
public record Header(String line, List<String> names, Map<Columns.Role, Integer> places) {
  private static final int MOST_COLUMNS = 200;

  /** Cuts a line, which may be a comment, where that gives the most roles. */
  public static Header of(Row row) {
    return candidates(row)
        .reduce((first, other) -> other.places.size() > first.places.size() ? other : first)
        .orElseThrow();
  }

  /** Returns a line as each delimiter cuts it. */
  static Stream<Header> candidates(Row row) {
    Row line = row.uncommented();
    return Layout.DELIMITERS
        .chars()
        .mapToObj(delimiter -> of(row.line(), line.cutAt((char) delimiter)));
  }

  /** Tells whether it names an operation, a size, and just one offset. */
  public boolean isComplete() {
    return places.keySet().containsAll(Columns.Role.NEEDED)
        && names.stream()
                .filter(name -> Synonyms.rank(Columns.Role.OFFSET, Synonyms.bare(name)) >= 0)
                .count()
            == 1;
  }

  /** Takes a complete header, and tells whether a format has those columns and units. */
  public boolean agreesWith(RowFormat.Places own, Units units) {
    boolean sameDevice =
        places.containsKey(Columns.Role.DEVICE)
            ? placeOf(Columns.Role.DEVICE) == own.device()
            : own.device() < 0
                || own.device() >= names.size()
                || !Synonyms.isProcess(names.get(own.device()));
    return sameDevice
        && placeOf(Columns.Role.OP) == own.op()
        && placeOf(Columns.Role.OFFSET) == own.offset()
        && placeOf(Columns.Role.SIZE) == own.size()
        && unitOf(Columns.Role.OFFSET).orElse(units.offset()) == units.offset()
        && unitOf(Columns.Role.SIZE).orElse(units.size()) == units.size();
  }

  int placeOf(Columns.Role role) {
    return places.getOrDefault(role, -1);
  }

  /** Returns where a name is, or −1. Case and punctuation count only if they decide. */
  int placeOf(String name) {
    int exact = names.indexOf(name);
    return exact >= 0
        ? exact
        : names.stream().map(Synonyms::bare).toList().indexOf(Synonyms.bare(name));
  }

  int host() {
    return IntStream.range(0, names.size())
        .filter(place -> Synonyms.HOSTS.contains(Synonyms.bare(names.get(place))))
        .findFirst()
        .orElse(-1);
  }

  OptionalInt unitOf(Columns.Role role) {
    int unit = placeOf(role) < 0 ? Synonyms.NO_UNIT : Synonyms.unitOf(names.get(placeOf(role)));
    return unit == Synonyms.NO_UNIT ? OptionalInt.empty() : OptionalInt.of(unit);
  }

  private static Header of(String line, Row row) {
    List<String> names =
        IntStream.range(0, Math.min(MOST_COLUMNS, row.size())).mapToObj(row::get).toList();
    Map<Columns.Role, Integer> places = new EnumMap<>(Columns.Role.class);
    List<String> bare = names.stream().map(Synonyms::bare).toList();
    for (Columns.Role role : Columns.Role.values()) {
      int[] ranks = bare.stream().mapToInt(name -> Synonyms.rank(role, name)).toArray();
      IntStream.range(0, ranks.length)
          .filter(place -> ranks[place] >= 0)
          .boxed()
          .min(Comparator.comparingInt(place -> ranks[place]))
          .ifPresent(place -> places.put(role, place));
    }
    // A sector is a place on a disk, whichever file it belongs to.
    if (places.containsKey(Columns.Role.DEVICE)
        && places.containsKey(Columns.Role.OFFSET)
        && Synonyms.bare(names.get(places.getOrDefault(Columns.Role.DEVICE, 0))).startsWith("file")
        && Synonyms.unitOf(names.get(places.getOrDefault(Columns.Role.OFFSET, 0)))
            == Request.SECTOR) {
      places.remove(Columns.Role.DEVICE);
    }
    return new Header(line, names, places);
  }
}
