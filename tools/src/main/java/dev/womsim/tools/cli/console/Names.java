package dev.womsim.tools.cli.console;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import picocli.CommandLine;

/** Names of files that Java cannot hold in the locale that it was started in. */
public final class Names {
  /** What Java puts for bytes of an argument that the locale has no letter for. */
  private static final String UNDECODED = "\uFFFD";

  private Names() {}

  /** Returns the character set of arguments and of names of files. */
  public static String encoding() {
    return System.getProperty("sun.jnu.encoding", "UTF-8");
  }

  /** Refuses an argument that has lost letters on its way in, and so would name another file. */
  public static void requireIntact(String... arguments) {
    for (String word : arguments) {
      if (word.contains(UNDECODED)) {
        throw new IllegalArgumentException(unreadable("'" + word + "'"));
      }
    }
  }

  /**
   * Refuses a relative path that Java would look for under a garbled name of the current folder.
   */
  public static Path pathOf(String text) {
    Path path = Path.of(text);
    if (!path.isAbsolute()
        && !path.equals(Binary.STANDARD)
        && System.getProperty("user.dir").contains(UNDECODED)) {
      throw new CommandLine.TypeConversionException(unreadable("the name of the current folder"));
    }
    return path;
  }

  static String describe(InvalidPathException e) {
    return e.getInput().contains("\0")
        ? "'" + e.getInput() + "' is no path: leave out its NUL character"
        : unreadable("'" + e.getInput() + "'");
  }

  private static String unreadable(String what) {
    return encoding().equals("UTF-8")
        ? what + " is not in UTF-8: rename it, or set LC_ALL to the locale that it is in"
        : what
            + " has letters that this locale lacks: set LC_ALL=C.UTF-8, or start womsim with its launcher";
  }
}
