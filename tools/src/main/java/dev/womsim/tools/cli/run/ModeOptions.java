package dev.womsim.tools.cli.run;

import dev.womsim.device.nand.Profile;
import dev.womsim.tools.setup.Storage;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Whether a run has real cells, and what it does with them. */
final class ModeOptions {
  enum Mode {
    CELLS,
    COUNTS
  }

  @Option(
      names = "--mode",
      paramLabel = "MODE",
      order = 39,
      description =
          "cells (default) keeps every bit. counts keeps none, for very large drives and long sweeps: it is exact for plain, and estimates or refuses the others.")
  private Mode mode = Mode.CELLS;

  @Option(
      names = "--cell-wear",
      negatable = true,
      fallbackValue = "true",
      order = 40,
      description =
          "Count the wear of each cell, which takes time and memory (default: yes, with cells).")
  private @Nullable Boolean cellWear;

  @Option(
      names = "--verify",
      order = 41,
      description =
          "Read every page back, during the run and after rebuilding the drive from the chip.")
  private boolean verify;

  @Option(
      names = "--store",
      paramLabel = "WHERE",
      order = 43,
      description = "Keep the cells on the heap, or in a temporary mapped file (default: auto).")
  private Storage storage = Storage.AUTO;

  boolean counts() {
    return mode == Mode.COUNTS;
  }

  boolean cellWear() {
    return Objects.requireNonNullElse(cellWear, !counts());
  }

  boolean verify() {
    return verify;
  }

  Storage storage() {
    return storage;
  }

  /** Refuses those of its own options that need cells, if there are none. */
  void check() {
    requireCellsIf(cellWear(), "--cell-wear");
    requireCellsIf(verify, "--verify");
    requireCellsIf(storage == Storage.FILE, "--store file");
  }

  /** Refuses a chip that needs more than these options give. */
  void check(Profile chip) {
    requireCellsIf(chip.faults().bitFlips() > 0, "--bit-flips");
    requireCellsIf(chip.ageing().hasErrors(), "--errors");
    requireCellsIf(!chip.ecc().isNone(), "--ecc");
    if (chip.ageing().hasErrors() && chip.ageing().wearByContent() > 0 && !cellWear()) {
      throw new IllegalArgumentException(
          "--wear-by-content goes by the wear of each cell: leave out --no-cell-wear");
    }
  }

  void requireCellsIf(boolean given, String option) {
    if (given && counts()) {
      throw new IllegalArgumentException(
          option + " needs cells, and --mode counts has none: leave one of them out");
    }
  }
}
