package dev.womsim.tools.settings;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The name and type of something that a user can set. It takes that type, or its text. */
public final class Setting<T> {
  private final List<String> names;
  private final Class<?> type;
  private final String separator;
  private final Function<Object, T> conversion;

  private Setting(
      List<String> names, Class<?> type, String separator, Function<Object, T> conversion) {
    this.separator = separator;
    this.names = names;
    this.type = type;
    this.conversion = conversion;
  }

  /** Takes a kind of number, an enum, a path, text, or true and false. */
  public static <T> Setting<T> of(String name, Class<T> type) {
    return new Setting<>(
        List.of(name),
        type,
        "",
        value ->
            type.cast(
                type.isInstance(value) ? value : Parsing.parse(name, type, value.toString())));
  }

  /** Takes several texts, or one that has them between separators. */
  public static Setting<List<String>> list(String name, String separator) {
    return new Setting<>(
        List.of(name),
        List.class,
        separator,
        value ->
            value instanceof Collection<?> items
                ? items.stream().map(String::valueOf).toList()
                : Pattern.compile(separator).splitAsStream(value.toString()).toList());
  }

  public Setting<T> alsoNamed(String alias) {
    return new Setting<>(List.of(name(), alias), type, separator, conversion);
  }

  public String name() {
    return names.get(0);
  }

  /** Returns its spellings, the usual one first. */
  public List<String> names() {
    return names;
  }

  public boolean isSwitch() {
    return type == Boolean.class;
  }

  /** Refuses a value unless it is valid, and says what would be. */
  public void require(boolean valid, Object value, String range) {
    if (!valid) {
      throw new IllegalArgumentException(this + " " + value + " is impossible: use " + range);
    }
  }

  String textOf(Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(String::valueOf).collect(Collectors.joining(separator));
    }
    return value instanceof Enum<?> ? Parsing.nameOf(value) : value.toString();
  }

  T convert(Object value) {
    return conversion.apply(value);
  }

  /** Returns its name as a message has it. */
  @Override
  public String toString() {
    return "`" + name() + "`";
  }
}
