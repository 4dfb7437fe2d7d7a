package dev.womsim.tools.cli.options;

import dev.womsim.device.fault.Faults;
import dev.womsim.tools.chip.ChipSettings;
import dev.womsim.tools.cli.console.Flags;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What goes wrong with the chip by itself. */
public final class FaultOptions {
  @Option(
      names = "--bad-blocks",
      paramLabel = "N",
      order = 50,
      description = "Blocks that are bad from the factory, and marked so (default: 0).")
  @Nullable Integer badBlocks;

  @Option(
      names = "--wear-spread",
      paramLabel = "F",
      order = 51,
      description =
          "Each block lasts for the endurance, give or take up to this share (default: 0).")
  @Nullable Double wearSpread;

  @Option(
      names = "--program-failures",
      paramLabel = "P",
      order = 52,
      description = "Chance that a program fails and leaves its block bad (default: 0).")
  @Nullable Double programFailures;

  @Option(
      names = "--erase-failures",
      paramLabel = "P",
      order = 53,
      description = "Chance that an erase fails and leaves its block bad (default: 0).")
  @Nullable Double eraseFailures;

  @Option(
      names = "--bit-flips",
      paramLabel = "P",
      order = 54,
      description =
          "Chance, for each bit of a program, that it is stored inverted, such as 1e-7 (default: 0).")
  @Nullable Double bitFlips;

  @Spec private CommandSpec spec;

  public Faults faults(long seed) {
    return new ChipSettings(Flags.settingsOf(spec, ChipSettings.ALL)).faults(seed);
  }
}
