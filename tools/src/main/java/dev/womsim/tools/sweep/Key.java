package dev.womsim.tools.sweep;

import java.util.List;
import java.util.stream.Stream;

/**
 * An option of a command, as a plan may set it.
 *
 * @param names without their dashes, the usual one first
 */
public record Key(List<String> names, Kind kind) {
  public enum Kind {
    VALUE,
    /** It is given or not. */
    FLAG,
    /** A flag that has a form with {@code no-}. */
    SWITCH,
    /** It writes a file or prints help, which a point must not. */
    WITHHELD
  }

  public String name() {
    return names.get(0);
  }

  /**
   * Returns the words that set it. A value never stands alone, where it could pass for an option.
   */
  Stream<String> wordsFor(String value) {
    if (kind == Kind.VALUE) {
      return Stream.of("--" + name() + "=" + value);
    }
    return Boolean.parseBoolean(value)
        ? Stream.of("--" + name())
        : kind == Kind.SWITCH ? Stream.of("--no-" + name()) : Stream.empty();
  }
}
