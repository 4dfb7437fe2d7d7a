package dev.womsim.tools.cli;

import dev.womsim.tools.cli.console.Timed;
import dev.womsim.tools.cli.console.Version;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/**
 * {@code womsim} without its commands. To read the options of them all takes picocli longer than
 * many a command takes to run, so a command line gets only those that it needs.
 */
@Command(
    name = "womsim",
    description = "Simulates flash as write-once memory, with real bits.",
    mixinStandardHelpOptions = true,
    versionProvider = Version.class,
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    sortSynopsis = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100)
class TopCommand implements Timed {
  /** Unlike the time of day, this is never set back or forward. */
  private InstantSource clock = () -> Instant.EPOCH.plusNanos(System.nanoTime());

  @Override
  public InstantSource clock() {
    return clock;
  }

  void useClock(InstantSource other) {
    clock = other;
  }

  /** Returns a parser that answers these arguments as one with all the commands would. */
  static CommandLine parserFor(List<String> arguments, List<Class<?>> commands) {
    CommandLine top = new CommandLine(new TopCommand());
    for (Class<?> command : commands) {
      if (arguments.indexOf(annotationOf(command).name()) == 0) {
        return top.addSubcommand(command);
      }
    }
    for (Class<?> command : commands) {
      Command annotation = annotationOf(command);
      top.addSubcommand(arguments.contains(annotation.name()) ? command : entryOf(annotation));
    }
    return top;
  }

  static Command annotationOf(Class<?> command) {
    return Objects.requireNonNull(command.getAnnotation(Command.class));
  }

  /** Returns as much of a command as the help and the suggestions after a typo show. */
  private static CommandSpec entryOf(Command command) {
    CommandSpec entry = CommandSpec.create().name(command.name());
    entry.usageMessage().description(command.description()).hidden(command.hidden());
    return entry;
  }
}
