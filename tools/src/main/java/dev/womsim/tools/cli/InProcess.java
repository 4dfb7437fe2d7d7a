package dev.womsim.tools.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.tools.cli.options.Repetition;
import dev.womsim.tools.sweep.Ending;
import dev.womsim.tools.sweep.Job;
import dev.womsim.tools.sweep.Key;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** The command line as a sweep uses it, so that a point is just what its command would give. */
final class InProcess {
  private static final String ERROR = "womsim: ";

  private InProcess() {}

  static List<Key> keysOf(Job job) {
    return commandOf(job).getCommandSpec().options().stream().map(InProcess::keyOf).toList();
  }

  static Ending run(List<String> words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] arguments = words.toArray(String[]::new);
    int status =
        Main.execute(
            Main.commandLineFor(arguments)
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err)),
            arguments);
    if (status != 0) {
      String said = err.toString();
      return Ending.failure(
          status,
          said.substring(said.contains(ERROR) ? said.lastIndexOf(ERROR) + ERROR.length() : 0)
              .strip());
    }
    try {
      JsonNode report = new ObjectMapper().readTree(out.toString());
      // Where the cells were kept depends on the machine, and no result on that.
      ((ObjectNode) report.required("config")).remove("store");
      return new Ending(0, report, "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static CommandLine commandOf(Job job) {
    CommandLine command = Main.commandLine();
    for (String word : job.words()) {
      command = Objects.requireNonNull(command.getSubcommands().get(word));
    }
    return command;
  }

  private static Key keyOf(OptionSpec option) {
    return new Key(
        Stream.of(option.names())
            .filter(name -> name.startsWith("--"))
            .map(name -> name.substring(2))
            .toList(),
        kindOf(option));
  }

  private static Key.Kind kindOf(OptionSpec option) {
    if (Repetition.OUTPUTS.contains(option.longestName())
        || option.usageHelp()
        || option.versionHelp()) {
      return Key.Kind.WITHHELD;
    }
    if (option.negatable()) {
      return Key.Kind.SWITCH;
    }
    return option.typeInfo().isBoolean() ? Key.Kind.FLAG : Key.Kind.VALUE;
  }
}
