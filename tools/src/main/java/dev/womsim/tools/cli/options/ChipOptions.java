package dev.womsim.tools.cli.options;

import dev.womsim.device.nand.Pairing;
import dev.womsim.device.nand.Rules;
import dev.womsim.tools.chip.ChipChoice;
import dev.womsim.tools.chip.ChipSettings;
import dev.womsim.tools.cli.console.Flags;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The chip's profile, and the rules that replace its own. */
public final class ChipOptions {
  static final String NAME_HELP =
      "ideal (default), slc, slc-rewrite, slc-passes, mlc, mlc-paired, qlc, nor, nrf52840, stm32l4, or a TOML file of your own.";

  @Option(names = "--chip", paramLabel = "NAME", order = 12, description = NAME_HELP)
  @Nullable String name;

  @Option(
      names = "--nop",
      paramLabel = "N",
      order = 13,
      description = "Programs of a page between erases; 0 for no limit (default: the chip's).")
  @Nullable Integer nop;

  @Option(
      names = "--page-order",
      paramLabel = "HOW",
      order = 14,
      description =
          "any, ascending, or passes:N, in which a block may start over N - 1 times (default: the chip's).")
  @Nullable String pageOrder;

  @Option(
      names = "--overwrite",
      paramLabel = "HOW",
      order = 15,
      description =
          "What a program does that would turn a 0 back to 1: refuse (default), or and, which stores old AND new.")
  Rules.@Nullable Overwrite overwrite;

  @Option(
      names = "--endurance",
      paramLabel = "N",
      order = 16,
      description = "P/E cycles that a block takes; 0 for no limit (default: the chip's).")
  @Nullable Long endurance;

  @Option(
      names = "--bits-per-cell",
      paramLabel = "N",
      order = 17,
      description = "1 to 4 (default: the chip's).")
  @Nullable Integer bitsPerCell;

  @Option(
      names = "--pairing",
      paramLabel = "HOW",
      order = 18,
      description =
          "none, or dist3: a cell's two bits lie in a low and a high page (default: the chip's).")
  @Nullable Pairing pairing;

  @Option(
      names = "--program-unit",
      paramLabel = "BYTES",
      order = 19,
      description =
          "Limit the programs of each aligned unit of this size; 0 for none (default: the chip's).")
  @Nullable Integer programUnit;

  @Option(
      names = "--unit-nop",
      paramLabel = "N",
      order = 19,
      description = "Programs of such a unit between erases (default: the chip's, or 1).")
  @Nullable Integer unitNop;

  @Option(
      names = "--unit-zeroing",
      negatable = true,
      order = 19,
      description = "Let a whole unit be set to zeros at any time (default: the chip's).")
  @Nullable Boolean unitZeroing;

  @Mixin final AgeingOptions ageing = new AgeingOptions();
  @Mixin final ControllerOptions controller = new ControllerOptions();

  @Spec private CommandSpec spec;

  /** Returns the file that the options name, if any. */
  public Stream<Path> inputs() {
    return new ChipSettings(Flags.settingsOf(spec, ChipSettings.ALL)).inputs();
  }

  public ChipChoice choice() throws IOException {
    return new ChipSettings(Flags.settingsOf(spec, ChipSettings.ALL)).choice();
  }
}
