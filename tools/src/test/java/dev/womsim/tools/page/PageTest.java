package dev.womsim.tools.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.womsim.tools.Outside;
import dev.womsim.tools.chart.Axis;
import dev.womsim.tools.chart.Chart;
import dev.womsim.tools.chart.LineChart;
import dev.womsim.tools.chart.Point;
import dev.womsim.tools.chart.Series;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageTest {
  private static final String MARKUP = "\"><blink>&amp;%s";
  private static final Chart CHART =
      new LineChart(
          MARKUP,
          Axis.linear(MARKUP),
          Axis.linear(MARKUP),
          List.of(Series.measured(MARKUP, List.of(new Point(1, 2)))));

  @BeforeEach
  void needsAFont() {
    Outside.fonts();
  }

  @Test
  void allGivenTextStaysText() {
    String html =
        new Page(MARKUP)
            .lead(MARKUP)
            .heading(MARKUP)
            .paragraph(MARKUP)
            .list(List.of(MARKUP))
            .terms(Map.of(MARKUP, MARKUP))
            .table("l", List.of(MARKUP), List.of(List.of(MARKUP)))
            .figure(new Figure("one", CHART, MARKUP))
            .command(List.of(MARKUP))
            .html();
    assertThat(html).doesNotContain("<blink").contains("<h1>&quot;&gt;&lt;blink&gt;&amp;amp;%s<");
  }

  @Test
  void figuresOfOnePageShareNoId() {
    String html =
        new Page("").figure(new Figure("a", CHART, "")).figure(new Figure("b", CHART, "")).html();
    assertThat(Pattern.compile(" id=\"[^\"]*").matcher(html).results().map(MatchResult::group))
        .isNotEmpty()
        .doesNotHaveDuplicates();
  }

  @Test
  void aFigureCannotBeNamedOutOfItsFolder() {
    assertThatIllegalArgumentException().isThrownBy(() -> new Figure("../a", CHART, ""));
  }

  @Test
  void aShellReadsBackTheWordsThatWereQuoted(@TempDir Path folder) throws Exception {
    List<String> words =
        List.of("--op=1", "", "a b", "it's", "$HOME", "*", "~", "#", "a\\b", "é\n'\\\t1", "{a,b}");
    Path script =
        Files.writeString(folder.resolve("script"), "printf '%s|' " + Shell.line(words) + "\n");
    assertThat(Outside.run(folder, Outside.program("bash"), script).out())
        .isEqualTo(String.join("|", words) + "|");
  }
}
