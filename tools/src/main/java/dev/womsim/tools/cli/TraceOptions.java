package dev.womsim.tools.cli;

import dev.womsim.tools.trace.Trace;
import dev.womsim.tools.trace.TraceSummary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read a trace, for every command that takes one. */
final class TraceOptions {
  @Option(
      names = "--unit",
      paramLabel = "BYTES",
      order = 4,
      description = "Bytes in a unit of a five-column ASCII trace (default: 512).")
  private @Nullable Integer unit;

  boolean isGiven() {
    return unit != null;
  }

  TraceSummary scan(Path file, OptionalInt pageSize) throws IOException {
    return TraceSummary.scan(new Trace(file, Given.within("--unit", unit, 1, 1 << 20)), pageSize);
  }
}
