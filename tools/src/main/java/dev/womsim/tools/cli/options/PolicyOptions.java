package dev.womsim.tools.cli.options;

import dev.womsim.device.ftl.Policy;
import java.util.Locale;
import picocli.CommandLine.Option;

/** How the drive chooses blocks. */
public final class PolicyOptions {
  @Option(
      names = {"--collector", "--gc"},
      paramLabel = "NAME",
      order = 26,
      description = "greedy (default), fifo, cost-benefit or d-choices:D.")
  private String collector = Policy.DEFAULT.collector();

  @Option(
      names = {"--wear-levelling", "--wear-leveling"},
      paramLabel = "HOW",
      order = 27,
      description = "none (default), dynamic or static.")
  private Policy.Levelling levelling = Policy.DEFAULT.levelling();

  public Policy policy(long seed) {
    return new Policy(collector.toLowerCase(Locale.ROOT), levelling, seed);
  }
}
