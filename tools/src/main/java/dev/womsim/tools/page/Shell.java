package dev.womsim.tools.page;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a command so that a POSIX shell reads back the same words. */
public final class Shell {
  private static final Pattern HARMLESS =
      Pattern.compile("[A-Za-z0-9_+:,./@%-][A-Za-z0-9_+:,./@%=-]*");
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private Shell() {}

  public static String line(List<String> words) {
    return words.stream().map(Shell::quote).collect(Collectors.joining(" "));
  }

  public static String quote(String word) {
    if (HARMLESS.matcher(word).matches()) {
      return word;
    }
    return CONTROL.matcher(word).find() ? escaped(word) : "'" + word.replace("'", "'\\''") + "'";
  }

  /** A control character would not survive being shown and copied. */
  private static String escaped(String word) {
    StringBuilder text = new StringBuilder("$'");
    for (byte one : word.getBytes(StandardCharsets.UTF_8)) {
      boolean plain = one >= ' ' && one <= '~' && one != '\'' && one != '\\';
      text.append(plain ? Character.toString(one) : String.format("\\%03o", one & 0xFF));
    }
    return text.append('\'').toString();
  }
}
