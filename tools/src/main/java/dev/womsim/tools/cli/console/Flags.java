package dev.womsim.tools.cli.console;

import dev.womsim.tools.contention.RegisterSettings;
import dev.womsim.tools.settings.Setting;
import dev.womsim.tools.settings.Settings;
import dev.womsim.tools.setup.RunSettings;
import dev.womsim.tools.sweep.Cluster;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Turns options into settings, and the settings that a message names into options. */
public final class Flags {
  /** A word of its own, so that backticks in a path or in a column's name stay as they are. */
  private static final Pattern SETTING =
      Pattern.compile("(?<![^ (])`([a-z-]+)`( false\\b)?(?![^ ,;:.)])(?!\\.\\S)");

  private Flags() {}

  /** Returns the options of a command or a mixin that have a value, and are in a catalog. */
  public static Settings settingsOf(CommandSpec command, List<Setting<?>> catalog) {
    Settings settings = Settings.NONE;
    for (Setting<?> setting : catalog) {
      OptionSpec option = command.optionsMap().get("--" + setting.name());
      Object value = option == null ? null : option.getValue();
      if (value != null) {
        settings = settings.with(setting, value);
      }
    }
    return settings;
  }

  /** Writes "`op` 0.5" as "--op 0.5", and "`prefill` false" as "--no-prefill". */
  public static String respell(String message) {
    return SETTING.matcher(message.replace("`-Xmx`", "JAVA_OPTS=-Xmx")).replaceAll(Flags::flagOf);
  }

  private static String flagOf(MatchResult found) {
    String value = Objects.requireNonNullElse(found.group(2), "");
    return Stream.of(RunSettings.ALL, RegisterSettings.ALL, Cluster.SETTINGS)
        .flatMap(catalog -> Settings.find(catalog, found.group(1)).stream())
        .findFirst()
        .map(
            setting ->
                setting.isSwitch() && !value.isEmpty()
                    ? "--no-" + setting.name()
                    : "--" + found.group(1) + value)
        .orElse(found.group());
  }
}
