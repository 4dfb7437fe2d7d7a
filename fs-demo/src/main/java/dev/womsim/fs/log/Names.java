package dev.womsim.fs.log;

import static java.nio.charset.StandardCharsets.UTF_8;

/** What a file or folder may be called. */
public final class Names {
  public static final int MOST_BYTES = 255;
  public static final String SEPARATOR = "/";
  public static final String SELF = ".";
  public static final String PARENT = "..";

  private Names() {}

  /** Tells whether a name can stand for one entry of a folder, and for nothing else. */
  public static boolean isPlain(String name) {
    return !name.isEmpty()
        && !name.equals(SELF)
        && !name.equals(PARENT)
        && !name.contains(SEPARATOR)
        && isStorable(name);
  }

  /** Half a surrogate pair has no UTF-8, and would come back as another name. */
  public static boolean isStorable(String text) {
    for (int at = 0; at < text.length(); ) {
      int point = text.codePointAt(at);
      if (point == 0 || (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE)) {
        return false;
      }
      at += Character.charCount(point);
    }
    return true;
  }

  public static int bytesOf(String name) {
    return name.getBytes(UTF_8).length;
  }
}
