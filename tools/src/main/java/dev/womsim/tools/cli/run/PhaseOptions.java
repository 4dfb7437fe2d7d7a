package dev.womsim.tools.cli.run;

import dev.womsim.device.fault.Tear;
import dev.womsim.tools.cli.options.TearNames;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The length of a run, and a power cut in its course. */
final class PhaseOptions {
  @Option(
      names = "--prefill",
      negatable = true,
      defaultValue = "true",
      fallbackValue = "true",
      order = 30,
      description =
          "First write each logical page once, in order, or those of --fill (default: yes).")
  @Nullable Boolean prefill;

  @Option(
      names = "--warmup",
      paramLabel = "N",
      order = 31,
      description =
          "Host page writes before measuring (default: until the rate of erases is steady; none with --no-prefill or --until-worn).")
  @Nullable Long warmup;

  @Option(
      names = "--writes",
      paramLabel = "N",
      order = 32,
      description =
          "Host page writes to measure, up to 10^12 (default: enough for an interval of about 2%%, and at least four times the capacity).")
  @Nullable Long writes;

  @Option(
      names = "--loops",
      paramLabel = "N",
      order = 33,
      description = "Passes over the trace to measure, in place of --writes.")
  @Nullable Long loops;

  @Option(
      names = "--until-worn",
      order = 34,
      description =
          "Write until each drive turns read-only, and report its lifetime in host bytes (default: no).")
  @Nullable Boolean untilWorn;

  @Option(
      names = "--power-cut",
      paramLabel = "N",
      order = 55,
      description =
          "Cut the power in the Nth measured program or erase; then recover, repeat the write and go on (default: none).")
  @Nullable Long powerCut;

  @Option(
      names = "--tear",
      paramLabel = "HOW",
      converter = TearNames.class,
      order = 56,
      description = "What that operation has changed: " + TearNames.ALL + " (default: scattered).")
  @Nullable Tear tear;

  @Option(
      names = "--write-rate",
      paramLabel = "BYTES/day",
      order = 35,
      description =
          "What the host writes, such as 50GB/day, to give each lifetime in days and years (default: none).")
  @Nullable String writeRate;
}
