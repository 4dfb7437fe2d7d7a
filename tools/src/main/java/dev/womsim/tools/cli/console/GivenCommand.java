package dev.womsim.tools.cli.console;

import dev.womsim.tools.report.Pins;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The command as the user typed it. */
public final class GivenCommand {
  private GivenCommand() {}

  /** Returns its words with some options pinned, and others left out. */
  public static List<String> changed(CommandSpec command, Pins pins, Set<String> leftOut) {
    List<String> given = command.root().commandLine().getParseResult().originalArgs();
    int end = given.contains("--") ? given.indexOf("--") : given.size();
    List<String> words = new ArrayList<>(List.of(command.root().name()));
    for (int at = 0; at < end; at++) {
      String word = given.get(at);
      String name = word.split("=", 2)[0];
      OptionSpec option =
          command.optionsMap().getOrDefault(name, command.negatedOptionsMap().get(name));
      if (option == null
          || Stream.of(option.names())
              .noneMatch(one -> leftOut.contains(one) || pins.replaces(one))) {
        words.add(word);
      } else if (name.equals(word) && option.arity().min() > 0) {
        at++;
      }
    }
    words.addAll(pins.words());
    words.addAll(given.subList(end, given.size()));
    return words;
  }
}
