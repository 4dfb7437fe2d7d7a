package dev.womsim.tools.cli;

import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.tools.Outside;
import dev.womsim.tools.Outside.Ended;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The archive, unpacked in a folder with a space in its name. */
@Tag("slow")
class ArchiveIT {
  @TempDir static Path folder;

  private static Path home;

  @BeforeAll
  static void unpack() throws Exception {
    String name = "womsim-" + Packaged.VERSION;
    Path place = Files.createDirectory(folder.resolve("my programs"));
    Ended ended =
        Outside.run(
            folder,
            Outside.program("tar"),
            "xzf",
            Path.of(Packaged.JAR).resolveSibling(name + ".tar.gz"),
            "-C",
            place);
    assertThat(ended.status()).as(ended.err()).isZero();
    home = place.resolve(name);
  }

  /** This Java, and any others from 17 on where Debian keeps them. */
  static Set<Path> javas() throws IOException {
    Set<Path> homes = new TreeSet<>(Set.of(Path.of(System.getProperty("java.home")).toRealPath()));
    File[] others = new File("/usr/lib/jvm").listFiles();
    for (File other : others == null ? new File[0] : others) {
      Path release = other.toPath().resolve("release");
      if (Files.exists(release)
          && Files.readString(release).matches("(?s).*JAVA_VERSION=\"(1[7-9]|[2-9]\\d).*")) {
        homes.add(other.toPath().toRealPath());
      }
    }
    return homes;
  }

  @ParameterizedTest
  @MethodSource("javas")
  void mainJobRunsThroughALinkAndGivesTheSameFiguresOnEachJava(Path java) throws Exception {
    Path link = Files.createTempDirectory(folder, "bin").resolve("womsim");
    Files.createSymbolicLink(link, link.getParent().relativize(home.resolve("bin/womsim")));
    String run = "run --page-size 512 --store file --verify";
    List<Object> command =
        new ArrayList<>(List.of(Outside.program("env"), "JAVA_HOME=" + java, link));
    command.addAll(List.of((run + " --json -").split(" ", -1)));

    Ended ended = Outside.run(folder, command.toArray());

    assertThat(ended.err()).isEmpty();
    assertThat(Cli.parse(ended.out())).isEqualTo(json(run));
  }

  @ParameterizedTest
  @MethodSource("javas")
  void classesAreSavedOnceAndUsedAndDoNoHarmWhenStale(Path java) throws Exception {
    Path jar = home.resolve("lib/womsim.jar");
    Object[] help = {
      Outside.program("env"), "JAVA_HOME=" + java, home.resolve("bin/womsim"), "run", "-h"
    };
    Ended expected = new Ended(0, womsim("run -h").out(), "");
    assertThat(Outside.run(folder, help)).isEqualTo(expected);

    // In a file, since the launcher uses no saved classes where it sees an -X option.
    Path options =
        Files.writeString(folder.resolve("options"), "-Xshare:on -XX:+PrintCommandLineFlags");
    Object[] insisting = {help[0], help[1], "JAVA_OPTS=@" + options, help[2], "-V"};
    Ended mapped = Outside.run(folder, insisting);
    assertThat(mapped.out()).contains("womsim.jar.cds", "womsim " + Packaged.VERSION);

    // Within the minute, only the JVM can tell that the jar has changed.
    FileTime saved = Files.getLastModifiedTime(jar);
    Files.setLastModifiedTime(jar, FileTime.from(saved.to(SECONDS) ^ 1, SECONDS));
    try {
      assertThat(Outside.run(folder, help)).isEqualTo(expected);
    } finally {
      Files.setLastModifiedTime(jar, saved);
    }
  }

  @Test
  void manPagesAreCleanRoffWithEveryOptionOfTheHelp() throws Exception {
    Ended all =
        Outside.run(
            folder,
            Outside.program("sh"),
            "-c",
            "\"$0\" -man -ww -z \"$1\"/*.1",
            Outside.program("groff"),
            home.resolve("share/man/man1"));
    assertThat(all).isEqualTo(new Ended(0, "", ""));

    Ended page =
        Outside.run(
            folder,
            Outside.program("groff"),
            "-man",
            "-Tascii",
            "-P-cbou",
            home.resolve("share/man/man1/womsim-image-create.1"));
    assertThat(page.out())
        .contains(
            Pattern.compile("--[a-z-]+")
                .matcher(womsim("image create --help").out())
                .results()
                .map(option -> option.group())
                .toList());
  }

  @Test
  void bashCompletesCommandsAndOptions() throws Exception {
    String script =
        """
        . "$0"
        try() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); COMP_LINE="$*"; _complete_womsim; echo "${COMPREPLY[*]}"; }
        try womsim ser; try womsim image create --pages
        """;
    assertThat(
            Outside.run(
                    folder,
                    Outside.program("bash"),
                    "-c",
                    script,
                    home.resolve("share/bash-completion/completions/womsim"))
                .out())
        .isEqualTo("serve\n--pages-per-block\n");
  }
}
