package dev.womsim.tools.cli.options;

import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.Policy;
import dev.womsim.tools.cli.console.Flags;
import dev.womsim.tools.setup.PolicySettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How the drive chooses streams and blocks. */
public final class PolicyOptions {

  @Option(
      names = {"--collector", "--gc"},
      paramLabel = "NAME",
      order = 26,
      description = "How GC picks its victim: greedy (default), fifo, cost-benefit or d-choices:D.")
  @Nullable String collector;

  @Option(
      names = {"--wear-levelling", "--wear-leveling"},
      paramLabel = "HOW",
      order = 27,
      description = "none (default), dynamic or static.")
  Policy.@Nullable Levelling levelling;

  @Option(
      names = "--placement",
      paramLabel = "NAME",
      order = 28,
      description =
          "Which pages share an open block: single (default), two, dac:K, sepbit or hint.")
  @Nullable String placement;

  @Option(
      names = "--reserve",
      paramLabel = "BLOCKS",
      order = 29,
      description =
          "Erased blocks that GC keeps, at least. They come out of over-provisioning (default: 1).")
  @Nullable Integer reserve;

  @Spec private CommandSpec spec;

  /** Takes the number of hints that the writes will have. */
  public DriveConfig config(long seed, int hints) {
    return new PolicySettings(Flags.settingsOf(spec, PolicySettings.ALL)).config(seed, hints);
  }
}
