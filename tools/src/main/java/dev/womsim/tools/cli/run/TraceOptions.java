package dev.womsim.tools.cli.run;

import dev.womsim.tools.cli.options.Given;
import dev.womsim.tools.file.NamelessFile;
import dev.womsim.tools.trace.Spool;
import dev.womsim.tools.trace.Trace;
import dev.womsim.tools.trace.TraceSummary;
import dev.womsim.tools.trace.request.Columns;
import dev.womsim.tools.trace.request.Reading;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read a trace, for every command that takes one. */
public final class TraceOptions implements Closeable {
  static final String HELP =
      "A block trace, a SQLite write-ahead log or a recording, also compressed or in a tar file; - is standard input.";

  @Option(
      names = "--format",
      paramLabel = "NAME",
      order = 4,
      description =
          "msr, spc, disksim, blkparse, fio, alibaba, tencent, systor, fiu, cloudphysics, ftrace, biosnoop, iosnoop, ssdplayer or table (default: by the contents).")
  private @Nullable String format;

  @Option(
      names = "--unit",
      paramLabel = "BYTES",
      order = 4,
      description =
          "Bytes in a unit of both address and size, for disksim (default: 512), ssdplayer or a table.")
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
      description =
          "Which of the kernel's events count, by blkparse's letter (default: D, unless another covers more data).")
  private @Nullable String action;

  @Option(
      names = "--skip-bad-lines",
      order = 4,
      description = "Count malformed lines, and do not stop at them.")
  private boolean skipBadLines;

  @Option(
      names = "--columns",
      paramLabel = "ROLES",
      order = 5,
      description =
          "Read any table: op=C,offset=C,size=C and any of device=C, time=C and hint=C, where C is a name or a number from 1.")
  private @Nullable String columns;

  @Option(
      names = "--offset-unit",
      paramLabel = "B",
      order = 5,
      description = "Bytes in a unit of address (default: the format's; 1 with --columns).")
  private @Nullable Integer offsetUnit;

  @Option(
      names = "--size-unit",
      paramLabel = "B",
      order = 5,
      description = "Bytes in a unit of size (default: the format's; 1 with --columns).")
  private @Nullable Integer sizeUnit;

  @Option(
      names = "--write-is",
      paramLabel = "V,...",
      order = 5,
      description = "A table's operations that are writes (default: W, Write and the like).")
  private @Nullable String writeIs;

  @Option(
      names = "--read-is",
      paramLabel = "V,...",
      order = 5,
      description =
          "Those that are reads. Others are then skipped and counted, and else are reads.")
  private @Nullable String readIs;

  @Option(
      names = "--trim-is",
      paramLabel = "V,...",
      order = 5,
      description = "Those that are trims (default: D, Trim, Discard and the like).")
  private @Nullable String trimIs;

  @Option(
      names = "--where",
      paramLabel = "C=V",
      order = 5,
      description = "Keep only the rows of a table that have this value. It may be given again.")
  private List<String> where = List.of();

  @Option(
      names = "--member",
      paramLabel = "NAME",
      order = 5,
      description = "The trace in a tar file that has several.")
  private @Nullable String member;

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
        Given.within("--offset-unit", offsetUnit, 1, 1 << 20),
        Given.within("--size-unit", sizeUnit, 1, 1 << 20),
        List.copyOf(devices),
        Optional.ofNullable(action).map(letter -> letter.toUpperCase(Locale.ROOT)),
        skipBadLines,
        new Columns(
            columns == null ? Map.of() : Columns.parseRoles(columns),
            values("--write-is", writeIs),
            values("--read-is", readIs),
            values("--trim-is", trimIs),
            where.stream().map(Columns.Condition::parse).toList()),
        Optional.ofNullable(member));
  }

  private static List<String> values(String option, @Nullable String text) {
    return text == null ? List.of() : Columns.parseValues(option, text);
  }
}
