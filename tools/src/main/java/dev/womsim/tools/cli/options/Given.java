package dev.womsim.tools.cli.options;

import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Checks of option values, with the option's name in the refusal. */
public final class Given {
  private Given() {}

  public static OptionalInt within(String option, @Nullable Integer value, int least, int most) {
    if (value == null) {
      return OptionalInt.empty();
    }
    require(value >= least && value <= most, option, value, least + " to " + most);
    return OptionalInt.of(value);
  }

  public static OptionalLong within(String option, @Nullable Long value, long least, long most) {
    if (value == null) {
      return OptionalLong.empty();
    }
    require(value >= least && value <= most, option, value, least + " to " + most);
    return OptionalLong.of(value);
  }

  public static void require(boolean valid, String option, Object value, String range) {
    if (!valid) {
      throw new IllegalArgumentException(option + " " + value + " is impossible: use " + range);
    }
  }

  public static void notBoth(
      String one, @Nullable Object first, String other, @Nullable Object second) {
    if (first != null && second != null) {
      throw new IllegalArgumentException(
          one + " and " + other + " exclude each other: leave one out");
    }
  }
}
