package dev.womsim.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.Outside;
import dev.womsim.tools.Outside.Ended;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples of the manual, built in their own Maven project against installed artifacts. */
@Tag("slow")
class EmbeddingIT {
  private static final Path EXAMPLES = Outside.PROJECT.resolve("docs/examples");

  /** What an example's comment says that it prints. */
  private static final Pattern OUTPUT = Pattern.compile("(?s)<pre>\n(.*?) \\* </pre>");

  /** The jars of the four libraries, and of what they need. */
  private static final Pattern MODULE =
      Pattern.compile(".*/(dev/womsim/(?!tools)|net/openhft/|lz4-java/|slf4j-api/|jspecify/).*");

  private static final Pattern FLAG = Pattern.compile("(--add-\\w+) (\\S+)");

  @TempDir static Path folder;

  private static String manual;
  private static Path installed;
  private static String libraries;

  @BeforeAll
  static void installAndBuild() throws Exception {
    manual = Files.readString(Outside.PROJECT.resolve("docs/embedding.md"));
    installed = repositoryWithoutWomsim().resolve("dev/womsim");
    maven(
        Packaged.copyOfSources(folder.resolve("clone")),
        "-Dunchecked",
        "-Dbare",
        "-Dmaven.test.skip",
        "install");

    FileUtils.copyDirectory(
        EXAMPLES.toFile(),
        folder.resolve("mine").toFile(),
        file -> !file.getName().equals("target"));
    String log =
        maven(
            folder.resolve("mine"),
            "--debug",
            "-Dorg.slf4j.simpleLogger.log.org.apache.maven.plugin.compiler=debug",
            "compiler:compile");
    libraries =
        Pattern.compile("-classpath \\S+?:(\\S+)")
            .matcher(log)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
  }

  @Test
  void examplesPrintWhatTheySayAndNothingElse() throws Exception {
    assertThat(libraries).contains(installed.toString()).doesNotContain("analytics", "slf4j-nop");
    List<String> names = List.of("HotLog", "Watching", "Keeping", "Boots", "Parity", "Journal");
    assertThat(EXAMPLES.resolve("src/main/java").toFile().list()).hasSize(names.size() + 1);
    for (String name : names) {
      Ended ended = run(name, List.of(), false);
      assertThat(ended.err()).as(name).isEmpty();
      assertThat(ended.out())
          .isEqualTo(
              OUTPUT
                  .matcher(sourceOf(name))
                  .results()
                  .findAny()
                  .orElseThrow()
                  .group(1)
                  .replace(" * ", ""));
    }
  }

  @Test
  void fifteenLinesGiveTheFiguresOfTheCommandAndAPage() throws Exception {
    Outside.fonts();
    Random random = new Random(1);
    Path trace =
        Files.write(
            folder.resolve("web.trace"),
            IntStream.range(0, 3000)
                .mapToObj(at -> at + " 0 " + 8 * random.nextInt(1000) + " 8 0")
                .toList());
    JsonNode command = Cli.json("run @ --scheme plain,lz4+rs", trace);

    Ended ended =
        Outside.run(
            folder,
            Outside.program("env"),
            "-C",
            folder,
            Packaged.JAVA,
            "-cp",
            libraries + File.pathSeparator + folder.resolve("mine/target/classes"),
            "Compare",
            trace);

    assertThat(sourceOf("Compare").lines()).hasSizeLessThanOrEqualTo(15);
    assertThat(manual).contains(sourceOf("Compare"));
    assertThat(ended.err()).isEmpty();
    assertThat(ended.out().lines())
        .startsWith(
            command
                .get("results")
                .valueStream()
                .map(row -> row.get("scheme").asText() + " " + row.get("erases"))
                .toArray(String[]::new));
    assertThat(folder.resolve("report.html"))
        .content()
        .contains(command.get("verdict").asText(), "<svg");
  }

  @Test
  void flagsOfTheManualWorkToo() throws Exception {
    assertThat(flagsIn(manual)).hasSize(4);
    assertThat(run("Keeping", flagsIn(manual), false).out()).isEqualTo("42\n");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void imageIsMappedWithoutFlagsAndInSilence(boolean asModules) throws Exception {
    Ended ended = run("Keeping", List.of(), asModules);
    assertThat(ended.err()).isEmpty();
    assertThat(ended.out()).isEqualTo("42\n");
  }

  @Test
  void fileSystemAndRegistersRunAsModules() throws Exception {
    assertThat(run("Boots", List.of(), true).out())
        .contains("register: 2000 boots", "file: 2000 boots");
  }

  @ParameterizedTest
  @ValueSource(strings = {"device", "womcodes", "registers", "fs-demo", "tools"})
  void libraryHasItsSourcesAndJavadoc(String name) {
    String start = name + "/target/" + name + "-" + Packaged.VERSION;
    assertThat(Outside.PROJECT.resolve(start + "-sources.jar")).isNotEmptyFile();
    assertThat(Outside.PROJECT.resolve(start + "-javadoc.jar")).isNotEmptyFile();
  }

  private static Ended run(String example, List<String> flags, boolean asModules) throws Exception {
    Path classes = folder.resolve("mine/target/classes");
    List<Object> command = new ArrayList<>(List.of(Packaged.JAVA));
    command.addAll(flags);
    command.addAll(
        asModules
            ? List.of(
                "-p",
                Pattern.compile(File.pathSeparator)
                    .splitAsStream(libraries)
                    .filter(MODULE.asMatchPredicate())
                    .collect(Collectors.joining(File.pathSeparator)),
                "--add-modules=dev.womsim.fs",
                "--limit-modules=dev.womsim.fs,chronicle.bytes,chronicle.core,posix",
                "-cp",
                classes)
            : List.of("-cp", libraries + File.pathSeparator + classes));
    Collections.addAll(
        command, example, Files.createTempDirectory(folder, "run").resolve("chip.img"));
    return Outside.run(folder, command.toArray());
  }

  private static List<String> flagsIn(String text) {
    return FLAG.matcher(text).results().map(flag -> flag.group(1) + "=" + flag.group(2)).toList();
  }

  private static String sourceOf(String example) throws IOException {
    return Files.readString(EXAMPLES.resolve("src/main/java/" + example + ".java"));
  }

  /** Links to all else that Maven has, so that little is downloaded and nothing of ours is left. */
  private static Path repositoryWithoutWomsim() throws IOException {
    Path repository = Files.createDirectory(folder.resolve("repository"));
    try (Stream<Path> groups = Files.list(Path.of(System.getProperty("local.repository")))) {
      for (Path group : groups.filter(one -> !one.endsWith("dev")).toList()) {
        Files.createSymbolicLink(repository.resolve(group.getFileName()), group);
      }
    }
    return repository;
  }

  private static String maven(Path project, String... goals) throws Exception {
    List<Object> command =
        new ArrayList<>(
            List.of(
                Outside.program("mvn"),
                "--batch-mode",
                "-f",
                project.resolve("pom.xml"),
                "-Dmaven.repo.local=" + folder.resolve("repository")));
    command.addAll(List.of(goals));
    Ended ended = Outside.run(folder, command.toArray());
    assertThat(ended.status()).as(ended.out()).isZero();
    return ended.out();
  }
}
