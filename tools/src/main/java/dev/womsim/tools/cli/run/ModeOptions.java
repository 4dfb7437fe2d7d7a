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
          "cells keeps every bit. counts keeps none, and is far quicker and smaller: the erases of plain are exact, and other schemes are estimates (default: cells, or counts if the machine has no room for cells and no option needs them).")
  ModeSettings.@Nullable Mode mode;

  @Option(
      names = "--cell-wear",
      negatable = true,
      fallbackValue = "true",
      order = 40,
      description =
          "Count the wear of each cell, which takes time and most of a run's memory (default: yes, with cells).")
  @Nullable Boolean cellWear;

  @Option(
      names = "--verify",
      order = 41,
      description =
          "Read every page back, during the run and after rebuilding the drive from the chip. It changes no figure (default: no).")
  @Nullable Boolean verify;

  @Option(
      names = "--store",
      paramLabel = "WHERE",
      order = 43,
      description =
          "Where cells are kept: heap, or file, which is temporary and lies in java.io.tmpdir. Results are the same (default: auto, the heap if the run fits).")
  @Nullable Storage storage;
}
