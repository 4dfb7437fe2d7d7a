package dev.womsim.tools.cli.run;

import dev.womsim.tools.cli.console.Output;
import dev.womsim.tools.report.TraceReport;
import dev.womsim.tools.trace.Trace;
import dev.womsim.tools.trace.TraceSummary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalInt;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code womsim trace}. */
@Command(name = "trace", description = "Look at a trace.")
public final class TraceCommand {
  @Command(
      name = "info",
      description = "Count the requests of a trace, and the pages that it writes.")
  int info(
      @Parameters(paramLabel = "TRACE", description = TraceOptions.HELP) Path file,
      @Mixin TraceOptions options,
      @Mixin Output output)
      throws IOException {
    output.check(Trace.filesOf(file));
    Trace trace = new Trace(file, options.reading());
    TraceSummary summary = TraceSummary.scan(trace, OptionalInt.empty());
    trace.requireUnchanged();
    return output.print(new TraceReport(summary));
  }
}
