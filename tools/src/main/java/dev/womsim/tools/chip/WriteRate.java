package dev.womsim.tools.chip;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a rate of writes, such as {@code 50GB/day}. */
public final class WriteRate {
  private static final Pattern FORM =
      Pattern.compile(
          "([0-9]+\\.?[0-9]*(?:e[0-9]{1,2})?) *(?:([kmgtp])(i?))?b? *(?:/ *(s|hour|h|day|d|year|y))?");
  private static final String PREFIXES = "kmgtp";
  private static final Map<Character, Double> A_DAY =
      Map.of('s', 86_400.0, 'h', 24.0, 'd', 1.0, 'y', 1 / 365.25);

  private WriteRate() {}

  /** Returns bytes a day. A GB is 10<sup>9</sup> bytes, and a GiB 2<sup>30</sup>. */
  public static double parse(String setting, String text) {
    Matcher parts = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
    double rate = 0;
    if (parts.matches()) {
      rate =
          Double.parseDouble(parts.group(1))
              * (parts.group(2) == null
                  ? 1
                  : Math.pow(
                      parts.group(3).isEmpty() ? 1000 : 1024, 1 + PREFIXES.indexOf(parts.group(2))))
              * A_DAY.getOrDefault(parts.group(4) == null ? 'd' : parts.group(4).charAt(0), 1.0);
    }
    if (!(rate >= 1 && Double.isFinite(rate))) {
      throw new IllegalArgumentException(
          setting
              + " "
              + text
              + " is impossible: use a byte a day or more, such as 50GB/day or 2MiB/s");
    }
    return rate;
  }
}
