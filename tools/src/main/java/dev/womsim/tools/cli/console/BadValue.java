package dev.womsim.tools.cli.console;

import dev.womsim.tools.report.Text;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Words a value that is not of its option's type, where picocli would quote Java. */
final class BadValue {
  private BadValue() {}

  static Optional<String> describe(ParameterException e) {
    ArgSpec argument = e.getArgSpec();
    String value = e.getValue();
    if (argument == null
        || value == null
        || !String.valueOf(e.getMessage()).startsWith("Invalid value")) {
      return Optional.empty();
    }
    if (argument.type() == Path.class && !value.contains("\0")) {
      return Optional.empty();
    }
    String name =
        argument instanceof OptionSpec option ? option.longestName() : argument.paramLabel();
    return Optional.of(
        name
            + " '"
            + value
            + "' is impossible: use "
            + wanted(argument.auxiliaryTypes()[0], value));
  }

  private static String wanted(Class<?> type, String value) {
    if (type.isEnum()) {
      return Stream.of(type.getEnumConstants())
          .map(choice -> Text.lowerCase((Enum<?>) choice))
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
}
