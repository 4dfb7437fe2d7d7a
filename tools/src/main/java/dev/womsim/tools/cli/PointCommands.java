package dev.womsim.tools.cli;

import dev.womsim.tools.cli.console.Flags;
import dev.womsim.tools.cli.console.Timed;
import dev.womsim.tools.sweep.PointRunner;
import dev.womsim.tools.sweep.Task;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;

/** A sweep's points in the words of the command line. */
final class PointCommands {
  private static final Set<String> REPEATED = Set.of("device", "where");

  private PointCommands() {}

  static Task.Runner runnerFor(CommandSpec command) {
    return new PointRunner(Timed.clockOf(command), Flags::respell, PointCommands::wordsOf);
  }

  /** Returns the arguments that run a point alone. No value can pass for an option. */
  static List<String> wordsOf(Task task) {
    List<String> words = new ArrayList<>(List.of(task.kind().label().split(" ", -1)));
    String subject = task.kind().subject();
    task.settings()
        .forEach(
            (name, value) -> {
              if (!name.equals(subject)) {
                Stream.of(REPEATED.contains(name) ? value.split(";", -1) : new String[] {value})
                    .forEach(one -> words.add("--" + name + "=" + one));
              }
            });
    words.add("--json=-");
    Optional.ofNullable(task.settings().get(subject))
        .ifPresent(name -> Collections.addAll(words, "--", name));
    return words;
  }
}
