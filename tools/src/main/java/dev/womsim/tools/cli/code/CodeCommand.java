package dev.womsim.tools.cli.code;

import dev.womsim.tools.cli.console.Output;
import dev.womsim.tools.cli.console.TerminalProgress;
import dev.womsim.tools.cli.options.Given;
import dev.womsim.tools.code.Measurement;
import dev.womsim.tools.code.Prover;
import dev.womsim.tools.code.TableFamily;
import dev.womsim.tools.progress.Progress;
import dev.womsim.tools.report.code.CodeListReport;
import dev.womsim.tools.report.code.CodeMeasureReport;
import dev.womsim.tools.report.code.CodeTraceReport;
import dev.womsim.tools.report.code.CodeVerifyReport;
import dev.womsim.womcodes.Codes;
import dev.womsim.womcodes.code.WomCode;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code womsim code}. */
@Command(
    name = "code",
    description = "List the WOM codes, and try them out.",
    subcommands = {CodeFileCommands.Encode.class, CodeFileCommands.Decode.class})
public final class CodeCommand {
  private static final int MOST_WRITES = 1 << 24;
  private static final int MOST_PAGES = 100_000_000;

  /** Unless told, a command tries as many groups as make about so many cells times writes. */
  private static final double USUAL_WORK = 3e7;

  @Spec private CommandSpec spec;

  /** How a code is tried. */
  static final class Trial {
    @Option(
        names = "--writes",
        paramLabel = "N",
        order = 2,
        description = "Writes between erases (default: as many as the code guarantees).")
    private @Nullable Integer writes;

    @Option(
        names = "--seed",
        paramLabel = "N",
        order = 3,
        description = "Seed of the data (default: 1).")
    private long seed = 1;

    int writes(WomCode code) {
      return Given.within("--writes", writes, 1, MOST_WRITES).orElse(code.sureWrites());
    }
  }

  @Command(
      name = "list",
      description = "List the codes, with their rates.",
      footer = {
        "%n--json gives codes, each with name, family, bits, cells, bitsPerCell, sureWrites, "
            + "mayFailEarly, sumRate, equalSumRate and shareOfCapacity."
      })
  int list(@Mixin Output output) throws IOException {
    output.check(List.of());
    return output.print(new CodeListReport(Codes.families()));
  }

  @Command(
      name = "trace",
      description = "Show the cells of one group after each write.",
      footer = {
        "%nThe status is 1 if a write does not fit. --json gives code, steps (data, cells) "
            + "and failedWrite."
      })
  int trace(
      @Parameters(index = "0", paramLabel = "CODE", description = "Such as rs or tabular:2:4:3.")
          String code,
      @Parameters(
              index = "1..*",
              arity = "1..*",
              paramLabel = "BITS",
              description = "The values to write, such as 10 01.")
          List<String> writes,
      @Mixin Output output)
      throws IOException {
    output.check(TableFamily.fileOf(code).toList());
    return output.print(CodeTraceReport.of(Codes.named(code), writes));
  }

  @Command(
      name = "verify",
      description =
          "Check the writes that a code guarantees by exhaustive search, or else by sampling.",
      footer = {
        "%nIt tries every value in every state that the writes can reach. Past 16 bits, 1024 "
            + "cells, 300,000 states or 40 million tries, it samples instead. A failure gives its "
            + "sequence and status 1.",
        "%n--json gives code, writes, verified (null if sampling found no failure), "
            + "exhaustive, states, samples, failedSamples and firstWritePatterns; and failure and "
            + "beyond (for one write more), each with write, fault and sequence."
      })
  int verify(
      @Mixin CodeArguments arguments,
      @Option(
              names = "--samples",
              paramLabel = "N",
              order = 1,
              description = "Random sequences, if a search is not feasible (default: up to 10000).")
          @Nullable Integer samples,
      @Mixin Trial trial)
      throws IOException {
    WomCode code = arguments.code();
    int writes = trial.writes(code);
    int least = code.mayFailEarly() ? 200 : 3;
    int count =
        Given.within("--samples", samples, 1, MOST_PAGES)
            .orElse(usual(code.cells(), writes, least, 10_000));
    return arguments
        .output()
        .print(new CodeVerifyReport(Prover.verify(code, writes, count, trial.seed, progress())));
  }

  @Command(
      name = "measure",
      description = "Count the writes and failures of a code on random pages of 4 KiB.",
      footer = {
        "%nEach write is read back, and a page fails if it takes fewer than --writes. --json "
            + "gives code, seed, pages, cellsPerPage, writes, sumRate, shareOfCapacity, failedPages"
            + " and writesTaken (min, mean, max)."
      })
  int measure(
      @Mixin CodeArguments arguments,
      @Option(
              names = "--pages",
              paramLabel = "N",
              order = 1,
              description = "Pages to try (default: up to 200).")
          @Nullable Integer pages,
      @Mixin Trial trial)
      throws IOException {
    WomCode code = arguments.code();
    int writes = trial.writes(code);
    int count =
        Given.within("--pages", pages, 1, MOST_PAGES)
            .orElse(usual(4096 * Byte.SIZE, writes, 1, 200));
    return arguments
        .output()
        .print(
            new CodeMeasureReport(
                Measurement.of(code, count, writes, trial.seed, progress()), trial.seed));
  }

  private static int usual(int cells, int writes, int least, int most) {
    return (int) Math.max(least, Math.min(most, USUAL_WORK / cells / writes));
  }

  private Progress progress() {
    return TerminalProgress.ifTerminal(spec.commandLine().getErr());
  }
}
