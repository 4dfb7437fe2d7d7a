package dev.womsim.tools.cli.console;

import dev.womsim.tools.settings.Setting;
import dev.womsim.tools.settings.Settings;
import dev.womsim.tools.setup.RunSettings;
import java.util.List;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Turns options into settings, and the settings that a message names into options. */
public final class Flags {
  private static final Pattern SETTING = Pattern.compile("`([a-z-]+)`( false\\b)?");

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
    return SETTING
        .matcher(message.replace("`-Xmx`", "JAVA_OPTS=-Xmx"))
        .replaceAll(
            found ->
                isSetting(found.group(1))
                    ? (found.group(2) == null ? "--" : "--no-") + found.group(1)
                    : found.group());
  }

  private static boolean isSetting(String name) {
    return Settings.find(RunSettings.ALL, name).isPresent();
  }
}
