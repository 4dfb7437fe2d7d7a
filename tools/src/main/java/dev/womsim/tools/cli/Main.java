package dev.womsim.tools.cli;

import dev.womsim.tools.cli.code.CodeCommand;
import dev.womsim.tools.cli.console.Errors;
import dev.womsim.tools.cli.console.Names;
import dev.womsim.tools.cli.fs.FsCommand;
import dev.womsim.tools.cli.image.ImageCommand;
import dev.womsim.tools.cli.register.RegisterCommand;
import dev.womsim.tools.cli.run.RunCommand;
import dev.womsim.tools.cli.run.TraceCommand;
import dev.womsim.tools.cli.serve.ServeCommand;
import dev.womsim.tools.cli.store.StoreCommand;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceConfigurationError;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code womsim} command. */
@Command(
    subcommands = {
      RunCommand.class,
      TraceCommand.class,
      SweepCommand.class,
      SweepTaskCommand.class,
      ImageCommand.class,
      ServeCommand.class,
      CodeCommand.class,
      RegisterCommand.class,
      StoreCommand.class,
      FsCommand.class
    })
public final class Main extends TopCommand {
  private Main() {}

  /** Runs a command, and exits with 0 if it is done, 1 if a check failed, and 2 on bad input. */
  public static void main(String[] arguments) {
    // No option has these types, whose classes picocli would load.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    CommandLine commandLine = commandLineFor(arguments);
    int status = execute(commandLine, arguments);
    // PrintStream swallows errors, and a full disk must not pass for a finished report.
    if (status == 0 && System.out.checkError()) {
      status = Errors.report(commandLine, new IOException("cannot write to standard output"));
    }
    System.exit(status);
  }

  /** Returns a parser with all commands. */
  static CommandLine commandLine() {
    return configured(new CommandLine(new Main()));
  }

  /** Returns a parser that is good for these arguments only, and much quicker to make. */
  static CommandLine commandLineFor(String... arguments) {
    return configured(
        parserFor(List.of(arguments), List.of(annotationOf(Main.class).subcommands())));
  }

  static int execute(CommandLine commandLine, String... arguments) {
    try {
      Names.requireIntact(arguments);
      return commandLine.execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
    } catch (IllegalArgumentException
        | OutOfMemoryError
        | InternalError
        | ServiceConfigurationError e) {
      return Errors.report(commandLine, e);
    } finally {

      commandLine.getOut().flush();
      commandLine.getErr().flush();
    }
  }

  private static CommandLine configured(CommandLine parser) {
    return parser
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .registerConverter(Path.class, Names::pathOf)
        .setParameterExceptionHandler((e, arguments) -> Errors.reportUsage(e))
        .setExecutionExceptionHandler((e, commandLine, parsed) -> Errors.report(commandLine, e));
  }
}
