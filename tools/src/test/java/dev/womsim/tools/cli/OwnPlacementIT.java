package dev.womsim.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.tools.Outside;
import dev.womsim.tools.Outside.Ended;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's example, compiled against the shipped jar and named on the command line. */
class OwnPlacementIT {
  @TempDir Path folder;

  private String manual;
  private String source;

  @BeforeEach
  void readManual() throws IOException {
    manual = Files.readString(Outside.PROJECT.resolve("docs/extending.md"));
    source = manual.replaceAll("(?s).*```java\n(import .*?)```.*", "$1");
  }

  /** A formula gives 1.81 for a drive that knows the hot pages, and one stream has 2.76. */
  @Test
  void exampleIsShortAndSeparatesHotPages() throws Exception {
    assertThat(source.lines()).hasSizeLessThan(40);
    assertThat(Cli.figure(Cli.parse(run(source).out()), 0, "writeAmplification"))
        .isBetween(1.81, 1.05 * 1.81);
  }

  @Tag("slow")
  @Test
  void faultyOneGetsOneLineThatNamesIt() throws Exception {
    Ended ended = run(source.replace("return from;", "return 1 / (from - from);"));

    assertThat(ended.status()).isEqualTo(1);
    assertThat(ended.err().lines())
        .singleElement()
        .asString()
        .contains("placement first:20 failed at HotFirst.java:", "unharmed");
  }

  @Tag("slow")
  @Test
  void familyThatFailsToParseGetsOneLineToo() throws Exception {
    Ended ended =
        run(
            source.replace(
                "int percent =",
                "if (name.length() > 1) throw new AssertionError();\nint percent ="));

    Cli.assertRefused(ended, "asked for 'first:20', failed at HotFirst.java:", "AssertionError");
  }

  private Ended run(String code) throws Exception {
    Path mine = folder.resolve("mine");
    Files.writeString(
        Files.createDirectories(mine.resolve("META-INF/services"))
            .resolve(manual.replaceAll("(?s).*mine/META-INF/services/(\\S+).*", "$1")),
        "HotFirst");
    String file = Files.writeString(folder.resolve("HotFirst.java"), code).toString();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-nowarn", "-cp", Packaged.JAR, "-d", mine.toString(), file))
        .isZero();
    String options =
        manual
            .replaceAll("(?s).*WOMSIM_CLASSPATH=mine ./womsim (.*?)\n```.*", "$1")
            .replace("\\\n", " ");
    List<Object> command =
        new ArrayList<>(
            List.of(
                Packaged.JAVA,
                "-cp",
                Packaged.JAR + File.pathSeparator + mine,
                Main.class.getName()));
    command.addAll(List.of((options + " --json -").split(" +")));
    return Outside.run(folder, command.toArray());
  }
}
