package dev.womsim.tools.trace.request;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a user has said about a table.
 *
 * @param roles a name or a number for each role, or none at all
 * @param where what a row must have, to count
 */
public record Columns(
    Map<Role, String> roles,
    List<String> writeIs,
    List<String> readIs,
    List<String> trimIs,
    List<Condition> where) {
  public static final Columns NONE =
      new Columns(Map.of(), List.of(), List.of(), List.of(), List.of());
  public static final String FORM = "op=C,offset=C,size=C";

  /** What a column holds. */
  public enum Role {
    OP,
    OFFSET,
    SIZE,
    DEVICE,
    TIME,
    HINT;

    public static final Set<Role> NEEDED = Set.of(OP, OFFSET, SIZE);

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A column, and the value that it must have. */
  public record Condition(String column, String value) {
    public static Condition parse(String text) {
      String[] parts = text.split("=", 2);
      if (parts.length < 2 || parts[0].isBlank()) {
        throw impossible("`where`", text, "a column and its value, such as 2=D");
      }
      return new Condition(parts[0].strip(), parts[1].strip());
    }

    @Override
    public String toString() {
      return column + "=" + value;
    }
  }

  public Columns {
    Set<String> seen = new HashSet<>();
    for (List<String> values : List.of(writeIs, readIs, trimIs)) {
      for (String value :
          values.stream().map(one -> one.toLowerCase(Locale.ROOT)).distinct().toList()) {
        if (!seen.add(value)) {
          throw new IllegalArgumentException(
              "'"
                  + value
                  + "' is given for two of `write-is`, `read-is` and `trim-is`: leave it out of one");
        }
      }
    }
  }

  /** Reads the value of {@code --columns}. */
  public static Map<Role, String> parseRoles(String text) {
    Map<Role, String> roles = new EnumMap<>(Role.class);
    for (String pair : text.split(",", -1)) {
      String[] parts = pair.split("=", 2);
      Optional<Role> role =
          Stream.of(Role.values())
              .filter(one -> one.name().equalsIgnoreCase(parts[0].strip()))
              .findAny();
      if (role.isEmpty()
          || parts.length < 2
          || parts[1].isBlank()
          || roles.put(role.get(), parts[1].strip()) != null) {
        roles.clear();
        break;
      }
    }
    if (!roles.keySet().containsAll(Role.NEEDED)) {
      throw impossible(
          "`columns`",
          text,
          FORM
              + " and any of device=C, time=C and hint=C, each once, where C is a name or a number from 1");
    }
    return roles;
  }

  /** Reads the value of {@code --write-is} or its like. */
  public static List<String> parseValues(String option, String text) {
    List<String> values = Stream.of(text.split(",", -1)).map(String::strip).toList();
    if (values.contains("")) {
      throw impossible(option, text, "values with commas between them, such as W,WS");
    }
    return values;
  }

  /** Returns the value of {@code --columns}. */
  public static String spell(Map<Role, ?> roles) {
    return Stream.of(Role.values())
        .filter(roles::containsKey)
        .map(role -> role.word() + "=" + roles.get(role))
        .collect(Collectors.joining(","));
  }

  public boolean isGiven() {
    return !equals(NONE);
  }

  private static IllegalArgumentException impossible(String option, String text, String form) {
    return new IllegalArgumentException(option + " " + text + " is impossible: use " + form);
  }
}
