package dev.womsim.tools.setup;

import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.Policy;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.policy.Placement;
import dev.womsim.tools.settings.Setting;
import dev.womsim.tools.settings.Settings;
import java.util.List;
import java.util.Locale;

/** The settings of how the drive chooses streams and blocks. */
public record PolicySettings(Settings given) {
  public static final Setting<String> COLLECTOR =
      Setting.of("collector", String.class).alsoNamed("gc");
  public static final Setting<Policy.Levelling> WEAR_LEVELLING =
      Setting.of("wear-levelling", Policy.Levelling.class).alsoNamed("wear-leveling");
  public static final Setting<String> PLACEMENT = Setting.of("placement", String.class);
  public static final Setting<Integer> RESERVE = Setting.of("reserve", Integer.class);

  public static final List<Setting<?>> ALL = List.of(COLLECTOR, WEAR_LEVELLING, PLACEMENT, RESERVE);

  /** Policies made in Java, which the other settings change. */
  public static final Setting<DriveConfig> POLICIES = Setting.of("policies", DriveConfig.class);

  private static final String HINT = "hint";

  /** Takes the number of hints in the writes. Placement by hint gives each a stream. */
  public DriveConfig config(long seed, int hints) {
    DriveConfig.Builder config = given.get(POLICIES, DriveConfig.DEFAULT).toBuilder().seed(seed);
    given.intWithin(RESERVE, 1, Geometry.MAX_BLOCKS).ifPresent(config::reserve);
    given.find(COLLECTOR).map(PolicySettings::spelt).ifPresent(config::collector);
    given
        .find(PLACEMENT)
        .map(PolicySettings::spelt)
        .map(name -> name.equals(HINT) ? HINT + ":" + Math.min(hints, Placement.MAX_STREAMS) : name)
        .ifPresent(config::placement);
    given.find(WEAR_LEVELLING).ifPresent(config::levelling);
    return config.build();
  }

  /** The built-in names may have any case, and those of a jar have their own. */
  private static String spelt(String name) {
    return name.matches("(?i)(greedy|fifo|cost-benefit|d-choices|single|two|dac|sepbit|hint)(:.*)?")
        ? name.toLowerCase(Locale.ROOT)
        : name;
  }
}
