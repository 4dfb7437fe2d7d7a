package dev.womsim.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.tools.Outside;
import dev.womsim.tools.Outside.Ended;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples of the manual, in a Maven project of their own, against installed artifacts. */
@Tag("slow")
class EmbeddingIT {
  /** A class, and the output that follows it. */
  private static final Pattern EXAMPLE =
      Pattern.compile("(?s)```java\n(public class (\\w+).*?)```.*?```text\n(.*?)```");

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
        "-pl",
        "fs-demo",
        "-am",
        "install");

    Path sources = Files.createDirectories(folder.resolve("mine/src/main/java"));
    for (MatchResult example : EXAMPLE.matcher(manual).results().toList()) {
      Files.writeString(sources.resolve(example.group(2) + ".java"), imports() + example.group(1));
    }
    Files.writeString(
        folder.resolve("mine/pom.xml"),
        """
        <project>
          <modelVersion>4.0.0</modelVersion>
          <groupId>example</groupId><artifactId>mine</artifactId><version>1</version>
          <properties><maven.compiler.release>17</maven.compiler.release></properties>
          <dependencies>%s</dependencies>
          <build><plugins>
            <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version></plugin>
          </plugins></build>
        </project>
        """
            .formatted(
                manual.substring(
                    manual.indexOf("<dependency>"), manual.indexOf("</dependency>") + 13)));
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
  void examplesPrintWhatTheManualSaysAndNothingElse() throws Exception {
    List<MatchResult> examples = EXAMPLE.matcher(manual).results().toList();
    assertThat(examples).hasSize(5);
    assertThat(libraries).contains(installed.toString()).doesNotContain("picocli", "analytics");
    for (MatchResult example : examples) {
      Ended ended =
          run(
              example.group(2),
              example.group(2).equals("Keeping") ? flagsIn(manual) : List.of(),
              false);
      assertThat(ended.err().lines()).allMatch(line -> line.startsWith("WARNING"));
      assertThat(ended.out()).isEqualTo(example.group(3));
    }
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
  @ValueSource(strings = {"device", "womcodes", "registers", "fs-demo"})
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
                libraries,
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

  private static String imports() {
    return Stream.concat(
            Stream.of(
                "java.io.IOException", "java.nio.charset.*", "java.nio.file.*", "java.util.*"),
            Stream.of(
                    "device.crash",
                    "device.ftl",
                    "device.image",
                    "device.nand",
                    "womcodes",
                    "womcodes.code",
                    "registers",
                    "registers.object",
                    "fs")
                .map(name -> "dev.womsim." + name + ".*"))
        .map(name -> "import " + name + ";\n")
        .collect(Collectors.joining());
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
