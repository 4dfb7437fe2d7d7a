package dev.womsim.tools.cli.run;

import dev.womsim.tools.cli.console.Flags;
import dev.womsim.tools.cli.console.Notes;
import dev.womsim.tools.cli.console.Output;
import dev.womsim.tools.cli.console.Timed;
import dev.womsim.tools.progress.Progress;
import dev.womsim.tools.progress.Stopwatch;
import dev.womsim.tools.report.TraceReport;
import dev.womsim.tools.trace.ReadingTime;
import dev.womsim.tools.trace.Spool;
import dev.womsim.tools.trace.Trace;
import dev.womsim.tools.trace.TraceSummary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code womsim trace}. */
@Command(name = "trace", description = "Inspect a trace without running it.")
public final class TraceCommand {
  @Spec private CommandSpec spec;

  @Command(
      name = "info",
      description = "Count the requests of a trace, and the pages that it writes.",
      footer = {
        "%nDevices are named host/disk for msr, major:minor for fiu and most of Linux's "
            + "tracers, by the file for fio, and otherwise by their column. Each is an address "
            + "space of its own.",
        "%nA table's header may be a comment, and case and punctuation do not matter. Its names"
            + " can be, among others:",
        "- Operation: op, opcode, operation, type, IOType, R/W, rwbs, cmd. The values are words or"
            + " Linux's RWBS letters; flushes are skipped and counted.",
        "- Offset: offset, address, pos (in bytes); lba, lbn, sector, block (in sectors); lpn, page.",
        "- Size: size, length, bytes; sectors, nblks, blocks (in sectors); pages (of 4 KiB).",
        "- Device: device, disk, DiskNumber, volume, lun, asu, file, or major and minor.",
        "%nLimits: 65,536 characters a line, 4 GiB a request, addresses to 1 PiB, 65,536 "
            + "devices or files in a tar, 2^28 distinct pages, and 10^12 page writes a pass. A "
            + "decoder's window may be 128 MiB for zstd and 256 MiB for xz. Past 256 MiB, a "
            + "compressed trace without contents may expand 5000 times.",
        "%n--json gives format, requests, reads, writes, trims, bytesWritten, devices (a "
            + "count), deviceNames, skippedLines, hasContents, hasHashes, pageSize, pageWrites, "
            + "footprintPages, readAs (the options that describe a table, or null) and warnings."
      })
  int info(
      @Parameters(paramLabel = "TRACE", description = TraceOptions.HELP) Path file,
      @Mixin TraceOptions options,
      @Mixin Output output)
      throws IOException {
    output.check(Trace.filesOf(file));
    try (Trace trace = new Trace(file, options.reading())) {
      TraceSummary summary =
          ReadingTime.scan(
              trace,
              OptionalInt.empty(),
              Spool.none(),
              Progress.NONE,
              Stopwatch.of(Timed.clockOf(spec)),
              (message, left) -> Notes.longWait(spec, message, Optional.empty()));
      trace.requireUnchanged();
      return output.print(new TraceReport(summary, Flags::respell));
    }
  }
}
