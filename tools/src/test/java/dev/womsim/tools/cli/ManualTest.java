package dev.womsim.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.womsim.tools.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the README and the docs to each other, and to the command line. */
class ManualTest {
  private static final Path README = Outside.PROJECT.resolve("README.md");

  @Test
  void tutorialShowsWhatItsFirstRunPrints() throws IOException {
    TutorialStep first =
        TutorialStep.all().stream()
            .filter(step -> step.command().startsWith("./womsim run "))
            .findFirst()
            .orElseThrow();
    assertThat(first.quoted()).contains("erases");
    assertThat(Cli.womsim(first.command().replace("./womsim ", "")).out()).matches(first.output());
  }

  @Test
  void everyPageThatASourceNamesExists() throws IOException {
    List<String> named = new ArrayList<>();
    for (String module : List.of("device", "womcodes", "registers", "fs-demo", "tools")) {
      try (Stream<Path> files = Files.walk(Outside.PROJECT.resolve(module + "/src"))) {
        for (Path file : files.filter(one -> one.toString().endsWith(".java")).toList()) {
          named.addAll(groups("(docs/[a-z-]+\\.md)", Files.readString(file)));
        }
      }
    }
    assertThat(named).isNotEmpty().allMatch(page -> Files.exists(Outside.PROJECT.resolve(page)));
  }

  @Test
  void readmeLinksEveryPage() throws IOException {
    List<String> links = linksOf(README);
    assertThat(docs()).isNotEmpty().allMatch(page -> links.contains("docs/" + page.getFileName()));
  }

  @Test
  void everyLinkLeadsToAFileAndItsHeading() throws IOException {
    for (Path page : pages()) {
      for (String link : linksOf(page)) {
        String[] parts = link.split("#", -1);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        assertThat(target).as("%s in %s", link, page).exists();
        if (parts.length > 1) {
          assertThat(anchorsOf(target)).as("%s in %s", link, page).contains(parts[1]);
        }
      }
    }
  }

  @Test
  void everyCommandInABlockIsOneThatTheParserTakes() throws IOException {
    int commands = 0;
    for (Path page : pages()) {
      for (String block : groups("(?s)```(?:sh|console)\n(.*?)```", Files.readString(page))) {
        for (String command : groups("\\./womsim ([^\n#&|]*)", withoutShell(block))) {
          String[] words = command.strip().split(" +", -1);
          assertThatCode(() -> Main.commandLineFor(words).parseArgs(words))
              .as("%s in %s", command, page)
              .doesNotThrowAnyException();
          commands++;
        }
      }
    }
    assertThat(commands).isPositive();
  }

  /** Joins continued lines, and fills in what a shell would. */
  private static String withoutShell(String block) {
    return block.replace("\\\n", " ").replace("\"$@\"", "").replaceAll("\"\\$\\(.*?\\)\"", "1");
  }

  private static List<String> linksOf(Path page) throws IOException {
    return groups("]\\((?!https?:)([^)\\s]+)\\)", Files.readString(page));
  }

  private static List<String> anchorsOf(Path page) throws IOException {
    return groups("(?m)^#+ (.*)$", Files.readString(page)).stream()
        .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private static List<Path> pages() throws IOException {
    return Stream.concat(Stream.of(README), docs().stream()).toList();
  }

  private static List<Path> docs() throws IOException {
    try (Stream<Path> files = Files.list(Outside.PROJECT.resolve("docs"))) {
      return files.filter(file -> file.toString().endsWith(".md")).toList();
    }
  }

  private static List<String> groups(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
