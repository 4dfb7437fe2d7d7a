package dev.womsim.tools.cli.console;

import dev.womsim.tools.settings.Parsing;
import java.nio.file.Path;
import java.util.Optional;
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
            + Parsing.wanted(argument.auxiliaryTypes()[0], value));
  }
}
