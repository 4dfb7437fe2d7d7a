package dev.womsim.tools.cli.options;

import dev.womsim.device.nand.Profile;
import dev.womsim.tools.chip.ChipSettings;
import dev.womsim.tools.cli.console.Flags;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What a drive does to the bytes that it programs. */
public final class ControllerOptions {
  @Option(
      names = "--ecc",
      paramLabel = "CODE",
      order = 62,
      description =
          "none, or bch:T/BYTES, which corrects T bits in each step of so many bytes (default: the chip's).")
  @Nullable String ecc;

  @Option(
      names = "--scramble",
      negatable = true,
      order = 62,
      description =
          "Scramble data that no WOM code covers, so that it programs half its cells (default: the chip's).")
  @Nullable Boolean scrambles;

  @Spec private CommandSpec spec;

  public Profile over(Profile base) {
    return new ChipSettings(Flags.settingsOf(spec, ChipSettings.ALL)).withErrorsAndEcc(base);
  }
}
