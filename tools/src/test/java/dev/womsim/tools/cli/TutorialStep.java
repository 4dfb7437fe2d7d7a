package dev.womsim.tools.cli;

import dev.womsim.tools.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A command of the tutorial, with the output that the page quotes. There an ellipsis stands for the
 * rest of its line, or for any lines if it is alone on one.
 */
record TutorialStep(String command, String quoted) {
  private static final Pattern STEP =
      Pattern.compile("(?ms)^\\$ (.*?)(?<!\\\\)\n(.*?)(?=^\\$ |^```)");

  static List<TutorialStep> all() throws IOException {
    return STEP.matcher(Files.readString(Outside.PROJECT.resolve("docs/tutorial.md")))
        .results()
        .map(step -> new TutorialStep(step.group(1), step.group(2)))
        .toList();
  }

  Pattern output() {
    StringBuilder pattern = new StringBuilder();
    for (String line : quoted.lines().toList()) {
      if (line.equals("…")) {
        pattern.append("(?s:.*)^");
      } else if (line.endsWith(" …")) {
        pattern.append(Pattern.quote(line.substring(0, line.length() - 1))).append(".*\n");
      } else {
        pattern.append(Pattern.quote(line)).append('\n');
      }
    }
    // No line begins at the very end.
    return Pattern.compile(pattern.toString().replaceFirst("\\^$", ""), Pattern.MULTILINE);
  }
}
