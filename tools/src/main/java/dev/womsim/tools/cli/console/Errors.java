package dev.womsim.tools.cli.console;

import dev.womsim.tools.file.Reason;
import dev.womsim.tools.report.Failure;
import dev.womsim.tools.report.Text;
import java.nio.file.InvalidPathException;
import java.util.Optional;
import picocli.CommandLine;

/** Turns a failure into one line on standard error, and an exit status. */
public final class Errors {
  public static final int CHECK_FAILED = Failure.CHECK_FAILED;
  static final int BAD_INPUT = Failure.BAD_INPUT;

  private Errors() {}

  public static int reportUsage(CommandLine.ParameterException e) {
    CommandLine command = e.getCommandLine();
    String message = BadValue.describe(e).orElseGet(() -> Reason.of(e));
    if (e instanceof CommandLine.UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      message += " (did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?)";
    }
    return print(
        command,
        message + "; see '" + command.getCommandSpec().qualifiedName() + " --help'",
        BAD_INPUT);
  }

  public static int report(CommandLine command, Throwable failure) {
    if (failure instanceof InvalidPathException path) {
      return print(command, Names.describe(path), BAD_INPUT);
    }
    Optional<Failure> known = Failure.of(failure);
    if (known.isPresent()) {
      return print(command, known.get().message(), known.get().status());
    }
    // Not the user's doing, and whoever mends it needs the trace.
    failure.printStackTrace(command.getErr());
    return print(command, "internal error: please report the lines above", CHECK_FAILED);
  }

  static int print(CommandLine command, String message, int status) {
    command.getErr().println("womsim: " + Text.oneLine(Flags.respell(message)));
    command.getErr().flush();
    return status;
  }
}
