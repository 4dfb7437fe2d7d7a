package dev.womsim.tools.sweep;

import dev.womsim.tools.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * All that a point's result depends on, but for the program itself.
 *
 * @param settings the text of each, by name
 * @param inputs the files that those name
 */
public record Task(PointKind kind, Map<String, String> settings, List<String> inputs) {
  /** Runs a task in this process. */
  public interface Runner {
    /** Takes what hears of the time that the task still needs, as far as that is known. */
    PointResult run(Task task, Consumer<Duration> timeLeft);

    /** Returns how a person would run a task alone, which is saved with its result. */
    default List<String> describe(Task task) {
      return List.of();
    }
  }

  /** Returns its settings, and refuses a value of the wrong type. */
  Settings parsed() {
    Settings parsed = Settings.NONE;
    for (Map.Entry<String, String> one : settings.entrySet()) {
      parsed =
          parsed.with(Settings.find(kind.settings(), one.getKey()).orElseThrow(), one.getValue());
    }
    return parsed;
  }
}
