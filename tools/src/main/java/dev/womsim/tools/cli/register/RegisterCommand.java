package dev.womsim.tools.cli.register;

import dev.womsim.registers.Registers;
import dev.womsim.tools.cli.console.Output;
import dev.womsim.tools.report.register.RegisterListReport;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code womsim register}. */
@Command(
    name = "register",
    description = "Run and check registers and counters that threads share on write-once cells.",
    subcommands = {RegisterRunCommand.class, RegisterCheckCommand.class})
public final class RegisterCommand {
  static final String K_HELP =
      "For regular-tree, atomic-tree, modulo-counter, buffered and large, the bits in a "
          + "base register. For k-lock-free, its k. For snapshot, the number of components.";

  @Command(name = "list", description = "List the algorithms, with their guarantees.")
  int list(@Mixin Output output) throws IOException {
    output.check(List.of());
    return output.print(new RegisterListReport(Registers.all()));
  }
}
