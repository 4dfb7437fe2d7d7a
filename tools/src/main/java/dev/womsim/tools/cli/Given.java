package dev.womsim.tools.cli;

import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Checks of option values, with the option's name in the refusal. */
final class Given {
  private Given() {}

  static OptionalInt within(String option, @Nullable Integer value, int least, int most) {
    if (value == null) {
      return OptionalInt.empty();
    }
    require(value >= least && value <= most, option, value, least + " to " + most);
    return OptionalInt.of(value);
  }

  static OptionalLong within(String option, @Nullable Long value, long least, long most) {
    if (value == null) {
      return OptionalLong.empty();
    }
    require(value >= least && value <= most, option, value, least + " to " + most);
    return OptionalLong.of(value);
  }

  static void require(boolean valid, String option, Object value, String range) {
    if (!valid) {
      throw new IllegalArgumentException(option + " " + value + " is impossible: use " + range);
    }
  }

  static void notBoth(String one, @Nullable Object first, String other, @Nullable Object second) {
    if (first != null && second != null) {
      throw new IllegalArgumentException(
          one + " and " + other + " exclude each other: leave one out");
    }
  }
}
