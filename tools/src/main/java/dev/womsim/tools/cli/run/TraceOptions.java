package dev.womsim.tools.cli.run;

import dev.womsim.tools.cli.options.Given;
import dev.womsim.tools.file.NamelessFile;
import dev.womsim.tools.trace.Reading;
import dev.womsim.tools.trace.Spool;
import dev.womsim.tools.trace.Trace;
import dev.womsim.tools.trace.TraceSummary;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read a trace, for every command that takes one. */
public final class TraceOptions implements Closeable {
  static final String HELP =
      "A block trace, a SQLite write-ahead log or a recording, compressed or not; - is standard input.";

  @Option(
      names = "--format",
      paramLabel = "NAME",
      order = 4,
      description =
          "msr, spc, disksim, blkparse, fio, alibaba, tencent, systor, fiu or cloudphysics (default: by the contents).")
  private @Nullable String format;

  @Option(
      names = "--unit",
      paramLabel = "BYTES",
      order = 4,
      description = "Bytes in a unit of a five-column ASCII trace (default: 512).")
  private @Nullable Integer unit;

  @Option(
      names = {"--device", "--devices"},
      paramLabel = "NAME",
      order = 4,
      description = "Keep only this device, as 'trace info' names it. It may be given again.")
  private List<String> devices = List.of();

  @Option(
      names = "--action",
      paramLabel = "LETTER",
      order = 4,
      description = "Which of blkparse's events count (default: D, or the nearest that it has).")
  private @Nullable String action;

  @Option(
      names = "--skip-bad-lines",
      order = 4,
      description = "Count malformed lines, and do not stop at them.")
  private boolean skipBadLines;

  private @Nullable Spool spool;

  boolean isGiven() {
    return !reading().equals(Reading.USUAL);
  }

  /** Scans a trace that will not be replayed. */
  TraceSummary count(Path file) throws IOException {
    Trace trace = new Trace(file, reading());
    TraceSummary summary = TraceSummary.scan(trace, OptionalInt.empty());
    trace.requireUnchanged();
    return summary;
  }

  /** Scans a trace, and keeps its requests for a replay until the command ends. */
  TraceSummary scan(Path file, OptionalInt pageSize) throws IOException {
    spool = new Spool(NamelessFile.folder());
    return TraceSummary.scan(new Trace(file, reading()), pageSize, spool);
  }

  @Override
  public void close() {
    if (spool != null) {
      spool.close();
    }
  }

  private Reading reading() {
    return new Reading(
        Optional.ofNullable(format).map(name -> name.toLowerCase(Locale.ROOT)),
        Given.within("--unit", unit, 1, 1 << 20),
        List.copyOf(devices),
        Optional.ofNullable(action).map(letter -> letter.toUpperCase(Locale.ROOT)),
        skipBadLines);
  }
}
