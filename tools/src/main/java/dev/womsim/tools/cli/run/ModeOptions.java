package dev.womsim.tools.cli.run;

import dev.womsim.tools.setup.ModeSettings;
import dev.womsim.tools.setup.Storage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Whether a run has real cells, and what it does with them. */
final class ModeOptions {
  @Option(
      names = "--mode",
      paramLabel = "MODE",
      order = 39,
      description =
          "cells (default) keeps every bit. counts keeps none, for very large drives and long sweeps: it is exact for plain, and estimates or refuses the others.")
  ModeSettings.@Nullable Mode mode;

  @Option(
      names = "--cell-wear",
      negatable = true,
      fallbackValue = "true",
      order = 40,
      description =
          "Count the wear of each cell, which takes time and memory (default: yes, with cells).")
  @Nullable Boolean cellWear;

  @Option(
      names = "--verify",
      order = 41,
      description =
          "Read every page back, during the run and after rebuilding the drive from the chip.")
  @Nullable Boolean verify;

  @Option(
      names = "--store",
      paramLabel = "WHERE",
      order = 43,
      description = "Keep the cells on the heap, or in a temporary mapped file (default: auto).")
  @Nullable Storage storage;
}
