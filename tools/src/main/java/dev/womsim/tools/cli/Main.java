package dev.womsim.tools.cli;

import java.io.IOException;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code womsim} command. */
@Command(
    name = "womsim",
    description = "Simulates flash as write-once memory, with real bits.",
    subcommands = {
      RunCommand.class,
      TraceCommand.class,
      SweepCommand.class,
      SweepTaskCommand.class,
      ImageCommand.class,
      ServeCommand.class,
      CodeCommand.class,
      RegisterCommand.class,
      FsCommand.class
    },
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    sortSynopsis = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100)
public final class Main {
  private Main() {}

  /** Runs a command, and exits with 0 if it is done, 1 if a check failed, and 2 on bad input. */
  public static void main(String[] arguments) {
    CommandLine commandLine = commandLine();
    int status = execute(commandLine, arguments);
    // PrintStream swallows errors, and a full disk must not pass for a finished report.
    if (status == 0 && System.out.checkError()) {
      status = Errors.report(commandLine, new IOException("cannot write to standard output"));
    }
    System.exit(status);
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((e, arguments) -> Errors.reportUsage(e))
        .setExecutionExceptionHandler((e, commandLine, parsed) -> Errors.report(commandLine, e));
  }

  static int execute(CommandLine commandLine, String... arguments) {
    try {
      return commandLine.execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
    } catch (OutOfMemoryError | InternalError | ServiceConfigurationError e) {
      return Errors.report(commandLine, e);
    } finally {
      commandLine.getOut().flush();
      commandLine.getErr().flush();
    }
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"womsim " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
