package dev.womsim.fs;

import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The patterns of {@link java.nio.file.FileSystem#getPathMatcher}, as regular expressions. */
final class Glob {
  private final String glob;
  private final StringBuilder regex = new StringBuilder();
  private int at;
  private boolean inGroup;

  private Glob(String glob) {
    this.glob = glob;
  }

  static Pattern compile(String syntaxAndPattern) {
    int colon = syntaxAndPattern.indexOf(':');
    if (colon <= 0) {
      throw new IllegalArgumentException(syntaxAndPattern + " is not of the form syntax:pattern");
    }
    String syntax = syntaxAndPattern.substring(0, colon);
    String pattern = syntaxAndPattern.substring(colon + 1);
    if (syntax.equalsIgnoreCase("regex")) {
      return Pattern.compile(pattern);
    }
    if (syntax.equalsIgnoreCase("glob")) {
      return Pattern.compile(new Glob(pattern).translate(), Pattern.DOTALL);
    }
    throw new UnsupportedOperationException("unknown syntax '" + syntax + "': use glob or regex");
  }

  private String translate() {
    while (at < glob.length()) {
      int point = next();
      switch (point) {
        case '*' -> regex.append(skip('*') ? ".*" : "[^/]*");
        case '?' -> regex.append("[^/]");
        case '\\' -> literal(next());
        case '[' -> brackets();
        case '{' -> {
          require(!inGroup, "groups cannot be nested");
          inGroup = true;
          regex.append("(?:");
        }
        case ',' -> regex.append(inGroup ? "|" : ",");
        case '}' -> {
          regex.append(inGroup ? ")" : "\\}");
          inGroup = false;
        }
        default -> literal(point);
      }
    }
    require(!inGroup, "a group is not closed");
    return regex.toString();
  }

  private void brackets() {
    regex.append(skip('!') ? "(?!/)[^" : "(?!/)[");
    int first = at;
    while (!skip(']')) {
      boolean isFirst = at == first;
      int point = next();
      require(point != '/', "a separator cannot be in brackets");
      if (point == '-' && !isFirst && !glob.startsWith("]", at)) {
        regex.append('-');
      } else {
        literal(point);
      }
    }
    require(at > first + 1, "brackets are empty");
    regex.append(']');
  }

  private void literal(int point) {
    regex.append("\\x{").append(Integer.toHexString(point)).append('}');
  }

  private int next() {
    require(at < glob.length(), "the pattern ends too soon");
    int point = glob.codePointAt(at);
    at += Character.charCount(point);
    return point;
  }

  private boolean skip(char wanted) {
    boolean found = at < glob.length() && glob.charAt(at) == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new PatternSyntaxException(otherwise, glob, at - 1);
    }
  }
}
