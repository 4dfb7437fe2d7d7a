package dev.womsim.tools.settings;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The values that a user has given, which are immutable. Whoever reads one knows its default. */
public final class Settings {
  public static final Settings NONE = new Settings(Map.of());

  private final Map<Setting<?>, Object> values;

  private Settings(Map<Setting<?>, Object> values) {
    this.values = values;
  }

  /** Finds a setting by any of its names. */
  public static Optional<Setting<?>> find(List<Setting<?>> catalog, String name) {
    return catalog.stream().filter(setting -> setting.names().contains(name)).findAny();
  }

  /**
   * Sets a value, in place of any other under that name. It refuses one that is neither of the
   * setting's type nor the text of such.
   */
  public Settings with(Setting<?> setting, Object value) {
    Map<Setting<?>, Object> more = new LinkedHashMap<>(values);
    more.keySet().removeIf(other -> other != setting && other.name().equals(setting.name()));
    more.put(setting, setting.convert(value));
    return new Settings(more);
  }

  public Settings without(Setting<?> setting) {
    Map<Setting<?>, Object> fewer = new LinkedHashMap<>(values);
    fewer.remove(setting);
    return new Settings(fewer);
  }

  public void forEach(BiConsumer<Setting<?>, Object> action) {
    values.forEach(action);
  }

  /** Returns the text of those in a catalog, by name. */
  public Map<String, String> asText(List<Setting<?>> catalog) {
    Map<String, String> texts = new LinkedHashMap<>();
    values.forEach(
        (setting, value) -> {
          if (catalog.contains(setting)) {
            texts.put(setting.name(), setting.textOf(value));
          }
        });
    return Collections.unmodifiableMap(texts);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings settings && values.equals(settings.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  public boolean has(Setting<?> setting) {
    return values.containsKey(setting);
  }

  public <T> Optional<T> find(Setting<T> setting) {
    return Optional.ofNullable(values.get(setting)).map(setting::convert);
  }

  public <T> T get(Setting<T> setting, T otherwise) {
    return find(setting).orElse(otherwise);
  }

  public <T> @Nullable T orNull(Setting<T> setting) {
    return find(setting).orElse(null);
  }

  /** Returns a number if it is given, and refuses one that is out of range. */
  public OptionalInt intWithin(Setting<Integer> setting, int least, int most) {
    return longWithin(setting, least, most).stream().mapToInt(Math::toIntExact).findAny();
  }

  public OptionalLong longWithin(Setting<? extends Number> setting, long least, long most) {
    OptionalLong given = find(setting).stream().mapToLong(Number::longValue).findAny();
    given.ifPresent(
        value -> setting.require(value >= least && value <= most, value, least + " to " + most));
    return given;
  }

  /** Refuses two settings together. A switch that is off counts as left out. */
  public void requireNotBoth(Setting<?> one, Setting<?> other) {
    if (isOn(one) && isOn(other)) {
      throw new IllegalArgumentException(
          one + " and " + other + " exclude each other: leave one out");
    }
  }

  /** Tells whether a setting is given, and not as false. */
  public boolean isOn(Setting<?> setting) {
    return has(setting) && !Boolean.FALSE.equals(values.get(setting));
  }
}
