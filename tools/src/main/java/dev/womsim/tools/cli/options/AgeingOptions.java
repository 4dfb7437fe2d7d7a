package dev.womsim.tools.cli.options;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The chip's raw bit errors. */
final class AgeingOptions {
  @Option(
      names = "--errors",
      paramLabel = "MODEL",
      order = 61,
      description =
          "Raw bit errors: none (default), fixed:P, or mlc-3x or mlc-2y, which grow with wear, age and reads.")
  @Nullable String errors;

  @Option(
      names = "--cycles",
      paramLabel = "N",
      order = 61,
      description = "Start from a chip whose blocks have had so many P/E cycles (default: 0).")
  @Nullable Long cycles;

  @Option(
      names = "--retention-days",
      paramLabel = "D",
      order = 61,
      description = "The age at which data is read (default: 0).")
  @Nullable Double retentionDays;

  @Option(
      names = "--wear-by-content",
      paramLabel = "S",
      order = 61,
      description =
          "The share of a cell's wear that comes from being programmed, from 0 to 1 (default: 0).")
  @Nullable Double wearByContent;

  @Option(
      names = "--reprogram-wear",
      paramLabel = "F",
      order = 61,
      description =
          "A cycle in which programmed bytes are programmed again counts as 1 + F (default: 0).")
  @Nullable Double reprogramWear;
}
