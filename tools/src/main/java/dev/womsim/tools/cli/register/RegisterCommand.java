package dev.womsim.tools.cli.register;

import dev.womsim.registers.Design;
import dev.womsim.registers.Liveness;
import dev.womsim.registers.Registers;
import dev.womsim.registers.memory.TooFewCellsException;
import dev.womsim.tools.cli.console.Output;
import dev.womsim.tools.report.register.RegisterListReport;
import java.io.IOException;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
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

  /** Returns the k that was given, or else the usual one as far as the writers allow it. */
  static int k(Design design, @Nullable Integer given, int usual, int writers) {
    if (given == null) {
      return design.liveness() == Liveness.K_LOCK_FREE ? Math.min(usual, writers) : usual;
    }
    if (!design.hasK()) {
      throw new IllegalArgumentException(design.name() + " has no k: leave out --k");
    }
    return given;
  }

  /** Returns the first size, doubling up to a limit, at which an attempt has enough cells. */
  static long firstThatFits(long least, long most, LongConsumer attempt) {
    for (long size = least; ; size = Math.min(most, 2 * size)) {
      try {
        attempt.accept(size);
        return size;
      } catch (TooFewCellsException e) {
        if (size >= most) {
          throw e;
        }
      }
    }
  }
}
