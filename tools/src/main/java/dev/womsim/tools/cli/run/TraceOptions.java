package dev.womsim.tools.cli.run;

import dev.womsim.tools.cli.console.Flags;
import dev.womsim.tools.trace.TraceSettings;
import dev.womsim.tools.trace.request.Reading;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How to read a trace, for every command that takes one. */
final class TraceOptions {
  static final String HELP =
      "A block trace, a SQLite write-ahead log or a recording, also compressed or in a tar file; - is standard input.";

  @Option(
      names = "--format",
      paramLabel = "NAME",
      order = 4,
      description =
          "msr, spc, disksim, blkparse, fio, alibaba, tencent, systor, fiu, cloudphysics, ftrace, biosnoop, iosnoop, ssdplayer or table (default: by the contents).")
  @Nullable String format;

  @Option(
      names = "--unit",
      paramLabel = "BYTES",
      order = 4,
      description =
          "Bytes in a unit of both address and size, for disksim (default: 512), ssdplayer or a table.")
  @Nullable Integer unit;

  @Option(
      names = {"--device", "--devices"},
      paramLabel = "NAME",
      order = 4,
      description =
          "Keep only this device, as 'trace info' names it. It may be given again (default: all).")
  @Nullable List<String> devices;

  @Option(
      names = "--action",
      paramLabel = "LETTER",
      order = 4,
      description =
          "Which of the kernel's events count, by blkparse's letter: Q, G, I, D, C, A or M (default: D, unless another covers more data).")
  @Nullable String action;

  @Option(
      names = "--skip-bad-lines",
      order = 4,
      description = "Skip malformed lines, and count them in the report (default: no).")
  @Nullable Boolean skipBadLines;

  @Option(
      names = "--columns",
      paramLabel = "ROLES",
      order = 5,
      description =
          "Read any table: op=C,offset=C,size=C and any of device=C, time=C and hint=C, where C is a name or a number from 1.")
  @Nullable String columns;

  @Option(
      names = "--offset-unit",
      paramLabel = "B",
      order = 5,
      description = "Bytes in a unit of address (default: the format's; 1 with --columns).")
  @Nullable Integer offsetUnit;

  @Option(
      names = "--size-unit",
      paramLabel = "B",
      order = 5,
      description = "Bytes in a unit of size (default: the format's; 1 with --columns).")
  @Nullable Integer sizeUnit;

  @Option(
      names = "--write-is",
      paramLabel = "V,...",
      order = 5,
      description = "A table's operations that are writes (default: W, Write and the like).")
  @Nullable String writeIs;

  @Option(
      names = "--read-is",
      paramLabel = "V,...",
      order = 5,
      description =
          "A table's operations that are reads. All others are then skipped and counted (default: all others are reads).")
  @Nullable String readIs;

  @Option(
      names = "--trim-is",
      paramLabel = "V,...",
      order = 5,
      description = "A table's operations that are trims (default: D, Trim, Discard and the like).")
  @Nullable String trimIs;

  @Option(
      names = "--where",
      paramLabel = "C=V",
      order = 5,
      description = "Keep only the rows of a table that have this value. It may be given again.")
  @Nullable List<String> where;

  @Option(
      names = "--member",
      paramLabel = "NAME",
      order = 5,
      description = "The trace in a tar file that has several.")
  @Nullable String member;

  @Spec private CommandSpec spec;

  Reading reading() {
    return new TraceSettings(Flags.settingsOf(spec, TraceSettings.ALL)).reading();
  }
}
