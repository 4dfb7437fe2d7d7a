package dev.womsim.tools.cli.options;

import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.Policy;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.policy.Placement;
import java.util.Locale;
import picocli.CommandLine.Option;

/** How the drive chooses streams and blocks. */
public final class PolicyOptions {
  private static final String HINT = "hint";

  @Option(
      names = {"--collector", "--gc"},
      paramLabel = "NAME",
      order = 26,
      description = "greedy (default), fifo, cost-benefit or d-choices:D.")
  private String collector = "greedy";

  @Option(
      names = {"--wear-levelling", "--wear-leveling"},
      paramLabel = "HOW",
      order = 27,
      description = "none (default), dynamic or static.")
  private Policy.Levelling levelling = Policy.Levelling.NONE;

  @Option(
      names = "--placement",
      paramLabel = "NAME",
      order = 28,
      description =
          "Which pages share an open block: single (default), two, dac:K, sepbit or hint.")
  private String placement = "single";

  @Option(
      names = "--reserve",
      paramLabel = "BLOCKS",
      order = 29,
      description = "Erased blocks that collection keeps, at least (default: 1).")
  private int reserve = 1;

  /**
   * Takes the hints that the writes will have, each of which the placement by hint gives a stream.
   */
  public DriveConfig config(long seed, int hints) {
    Given.within("--reserve", reserve, 1, Geometry.MAX_BLOCKS);
    String name = spelt(placement);
    return DriveConfig.builder()
        .collector(spelt(collector))
        .placement(name.equals(HINT) ? HINT + ":" + Math.min(hints, Placement.MAX_STREAMS) : name)
        .levelling(levelling)
        .reserve(reserve)
        .seed(seed)
        .build();
  }

  /** The built-in names may have any case, and those of a jar have their own. */
  private static String spelt(String name) {
    return name.matches("(?i)(greedy|fifo|cost-benefit|d-choices|single|two|dac|sepbit|hint)(:.*)?")
        ? name.toLowerCase(Locale.ROOT)
        : name;
  }
}
