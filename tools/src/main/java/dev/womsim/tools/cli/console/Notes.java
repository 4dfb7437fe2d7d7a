package dev.womsim.tools.cli.console;

import dev.womsim.tools.page.Shell;
import dev.womsim.tools.report.Pins;
import dev.womsim.tools.report.Text;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;

/** Tells of a long wait on standard error, whether or not that is a terminal. */
public final class Notes {
  private Notes() {}

  /** Takes the changes that would make the command quick, if any would. */
  public static void longWait(CommandSpec command, String message, Optional<Pins> quicker) {
    PrintWriter err = command.commandLine().getErr();
    err.println(
        "note: " + Text.oneLine(message) + (quicker.isPresent() ? ". This is quicker:" : ""));
    quicker.ifPresent(
        pins -> err.println("  " + Shell.line(GivenCommand.changed(command, pins, Set.of()))));
    err.flush();
  }
}
