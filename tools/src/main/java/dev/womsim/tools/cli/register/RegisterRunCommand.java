package dev.womsim.tools.cli.register;

import dev.womsim.tools.chip.ChipChoice;
import dev.womsim.tools.cli.console.Flags;
import dev.womsim.tools.cli.console.OutputKind;
import dev.womsim.tools.cli.console.TerminalProgress;
import dev.womsim.tools.cli.options.Given;
import dev.womsim.tools.cli.options.ReportOptions;
import dev.womsim.tools.contention.Plan;
import dev.womsim.tools.contention.RegisterSettings;
import dev.womsim.tools.contention.ThreadedRun;
import dev.womsim.tools.progress.Progress;
import dev.womsim.tools.report.register.HistoryFile;
import dev.womsim.tools.report.register.RegisterOutcome;
import dev.womsim.tools.report.register.RegisterRunReport;
import dev.womsim.tools.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code womsim register run}. */
@Command(
    name = "run",
    description = "Run an object on real threads, and compare its wear with two baselines.",
    footer = {
      "%n--json gives config, verified, lowerBound, assumptions and warnings, and these for"
          + " the object and each of its baselines: writes, unchangedWrites, reads; cellsUsed "
          + "(taken, whether set or not); programs, cellsProgrammed, erases, busySeconds; "
          + "cellsPerWrite and writesPerErase, which leave out unchanged writes; and the mean and"
          + " max of blockWear, cellWear, readSteps and writeSteps.",
      "%nA history has up to 20 million operations, in the order of their calls. Each has "
          + "process, op (read, write or increment), value, and the times call and return. A "
          + "snapshot's read is one number, with component 0 in the lowest bits, and a write of "
          + "'snapshot' is component x 2^M + value. A wider value than 48 bits appears as its "
          + "lowest 48, which determine the others; a read that is no such value appears as -1."
    })
final class RegisterRunCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "NAME", description = "One of 'womsim register list'.")
  private String name = "";

  @Option(
      names = "--bits",
      paramLabel = "M",
      description =
          "Bits in a value, or in a counter's amount: up to 48 for most, 64 for 'wide', and 63 "
              + "for all of a snapshot (default: by algorithm).")
  @Nullable Integer bits;

  @Option(
      names = "--writers",
      paramLabel = "W",
      description = "Writer threads, up to 64 (default: 4 if the algorithm allows).")
  @Nullable Integer writers;

  @Option(
      names = "--active-writers",
      paramLabel = "A",
      description = "Writers that share the writes; the others stay idle (default: all).")
  @Nullable Integer activeWriters;

  @Option(
      names = "--readers",
      paramLabel = "R",
      description =
          "Reader threads, up to 64. Each reads at most once for each write, and once at the "
              + "end (default: 2 if the algorithm allows).")
  @Nullable Integer readers;

  @Option(
      names = "--writes",
      paramLabel = "N",
      description =
          "Writes of all writers together (default: 100000, or 10000 on rewritable registers).")
  @Nullable Long writes;

  @Option(names = "--k", paramLabel = "K", description = RegisterCommand.K_HELP)
  @Nullable Integer k;

  @Option(
      names = "--threshold",
      paramLabel = "T",
      description = "The sum at which 'threshold' reads 1 (default: half of what the run adds).")
  @Nullable Long threshold;

  @Option(
      names = "--memory",
      paramLabel = "WHERE",
      description =
          "flash (default), which is a temporary image; or heap, where rewritable base "
              + "registers are plain variables that wear nothing.")
  RegisterSettings.@Nullable Place memory;

  @Option(
      names = "--blocks",
      paramLabel = "N",
      description =
          "Erase blocks that the object, or each base register, uses in turn (default: 4).")
  @Nullable Integer blocks;

  @Option(
      names = "--pages-per-block",
      paramLabel = "N",
      description =
          "Pages in a block (default: 8 on ideal, else the chip's; doubled until the object "
              + "fits).")
  @Nullable Integer pagesPerBlock;

  @Option(
      names = "--page-size",
      paramLabel = "B",
      description = "Bytes in a page (default: the chip's).")
  @Nullable Integer pageSize;

  @Option(
      names = "--chip",
      paramLabel = "NAME",
      description =
          "ideal (default), nor, or a TOML file. The chip must have one bit a cell, and no NOP,"
              + " page order, program units, program failures or bit errors.")
  @Nullable String chipName;

  @Option(
      names = "--renew-every",
      paramLabel = "N",
      description =
          "Move the object to a fresh block after every N writes of each writer, even if it has"
              + " cells left. Not for objects on base registers.")
  @Nullable Long renewEvery;

  @Option(
      names = "--history",
      paramLabel = "FILE",
      description = "Write all operations as JSON Lines.")
  @Nullable Path history;

  @Option(
      names = "--verify",
      description =
          "Check the history against the algorithm's guarantee. The status is 1 if it fails, or"
              + " cannot be decided, which can happen from about 8 writers on.")
  @Nullable Boolean verify;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description =
          "Seed of the values; the threads still interleave differently each time (default: 1).")
  @Nullable Long seed;

  @Mixin private final ReportOptions output = new ReportOptions();

  @Override
  public Integer call() throws IOException {
    List<Path> inputs =
        Stream.ofNullable(chipName).flatMap(chip -> ChipChoice.fileOf(chip).stream()).toList();
    output.check(inputs, history, RegisterRunReport.FIGURES);
    if (history != null) {
      Given.require(!history.toString().equals("-"), "--history", history, "the name of a file");
      output.checkOwn("--history", history, OutputKind.HISTORY);
    }
    Settings given =
        Flags.settingsOf(spec, RegisterSettings.ALL).with(RegisterSettings.REGISTER, name);
    Plan plan = new RegisterSettings(given).plan(history != null);
    Progress progress = TerminalProgress.ifTerminal(spec.commandLine().getErr());
    ThreadedRun.Result result = ThreadedRun.run(plan, progress);
    if (history != null) {
      HistoryFile.write(history, plan.design().type(), result.history());
    }
    return output.print(
        RegisterOutcome.of(plan, result, given.isOn(RegisterSettings.VERIFY), progress));
  }
}
