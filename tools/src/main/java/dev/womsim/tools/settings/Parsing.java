package dev.womsim.tools.settings;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the text of a setting's value. */
public final class Parsing {
  private Parsing() {}

  static Object parse(String name, Class<?> type, String text) {
    try {
      return switch (type.getSimpleName()) {
        case "String" -> text;
        case "Integer" -> Integer.valueOf(text);
        case "Long" -> Long.valueOf(text);
        case "Double" -> Double.valueOf(text);
        case "BigDecimal" -> new BigDecimal(text);
        case "Path" -> Path.of(text);
        case "Boolean" -> oneOf(new Object[] {true, false}, text);
        default -> oneOf(type.getEnumConstants(), text);
      };
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "`" + name + "` '" + text + "' is impossible: use " + wanted(type, text), e);
    }
  }

  /** Says what to give in place of a text that is not of a type. */
  public static String wanted(Class<?> type, String value) {
    if (type.isEnum()) {
      return Stream.of(type.getEnumConstants())
          .map(choice -> nameOf(choice))
          .collect(Collectors.joining(", "))
          .replaceFirst(", ([^,]+)$", " or $1");
    }
    boolean tooLarge = value.matches("[-+]?\\d+");
    return switch (type.getSimpleName()) {
      case "int", "Integer" ->
          tooLarge ? "a number of a size below 2^31" : "a whole number, in digits";
      case "long", "Long" ->
          tooLarge ? "a number of a size below 2^63" : "a whole number, in digits";
      case "double", "Double", "BigDecimal" -> "a number, such as 0.25";
      case "boolean", "Boolean" -> "true or false";
      case "Path" -> "a path with no NUL character";
      default -> "another value";
    };
  }

  private static Object oneOf(Object[] choices, String text) {
    return Stream.of(choices)
        .filter(choice -> nameOf(choice).equalsIgnoreCase(text))
        .findAny()
        .orElseThrow(IllegalArgumentException::new);
  }

  static String nameOf(Object choice) {
    return choice.toString().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
