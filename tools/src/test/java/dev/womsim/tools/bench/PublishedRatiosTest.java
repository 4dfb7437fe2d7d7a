package dev.womsim.tools.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.womsim.tools.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** A reader must be able to work out each ratio from the figures beside it. */
class PublishedRatiosTest {
  private static final Pattern ROW =
      Pattern.compile(
          "\\| ([\\d.,]+) (\\S+) \\| ([\\d.,]+) \\2 \\| \\**([\\d.]+)×"); // two figures, one unit

  @Test
  void eachRatioOfThePageIsThatOfItsTwoFigures() throws IOException {
    List<MatchResult> rows = ROW.matcher(read("docs/performance.md")).results().toList();

    assertThat(rows).hasSizeGreaterThanOrEqualTo(19);
    for (MatchResult row : rows) {
      double quotient = number(row, 3) / number(row, 1);
      double ratio = number(row, 4);
      // A rate stands before its peer's, and a time behind it.
      assertThat(row.group(2).endsWith("/s") ? 1 / quotient : quotient)
          .as(row.group())
          .isCloseTo(ratio, withinPercentage(1.5));
    }
  }

  @Test
  void readmeRepeatsThePagesRatiosAgainstMqSim() throws IOException {
    List<String> published =
        ROW.matcher(read("docs/performance.md")).results().limit(3).map(r -> r.group(4)).toList();
    String paragraph = read("README.md").replaceAll("(?s).*(On two cores of .*?)\n\n.*", "$1");

    assertThat(Pattern.compile("([\\d.]+)\\stimes").matcher(paragraph).results())
        .extracting(found -> found.group(1))
        .isEqualTo(published);
  }

  private static double number(MatchResult row, int group) {
    return Double.parseDouble(row.group(group).replace(",", ""));
  }

  private static String read(String name) throws IOException {
    return Files.readString(Outside.PROJECT.resolve(name));
  }
}
