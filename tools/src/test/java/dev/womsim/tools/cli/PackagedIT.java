package dev.womsim.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.tools.Outside;
import dev.womsim.tools.Outside.Ended;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jar and the launcher, each in a process of its own. */
class PackagedIT {

  @TempDir Path folder;

  @Test
  void jarMapsAnImageWithNoFlagsAndLeavesNoFile() throws Exception {
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    Ended ended = runJar("-Djava.io.tmpdir=" + temporary);
    assertThat(Cli.parse(ended.out()).at("/config/store").asText()).isEqualTo("file");
    // Newer JVMs have a warning of their own about Unsafe, and a busy machine makes a run long.
    assertThat(ended.err().lines())
        .filteredOn(line -> !line.matches("(WARNING|note: |  womsim ).*"))
        .isEmpty();
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void progressIsDrawnOnATerminalAndWiped() throws Exception {
    Ended ended = runJar("-Dwomsim.terminal=true");
    assertThat(ended.err()).contains("\rmeasuring", "100%").endsWith(" \r");
    assertThat(Cli.parse(ended.out()).get("results")).hasSize(4);
  }

  @Tag("slow")
  @Test
  void launcherBuildsOnFirstUseAndAfterAChangeOnly() throws Exception {
    Outside.program("bash");
    Outside.program("mvn");
    Path clone = Packaged.copyOfSources(folder.resolve("a clone"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("a clone", "womsim"));

    Ended first = Outside.run(folder, link, "code", "list", "--json", "-");
    assertThat(first.err()).contains("building");
    assertThat(Cli.parse(first.out()).get("codes")).isNotEmpty();

    Ended second = Outside.run(folder, link, "code", "trace", "rs", "2");
    Cli.assertRefused(second, "not a value of rs");
    assertThat(clone.resolve("target/launcher")).isDirectoryContaining("glob:**.cds");

    Path main = clone.resolve("tools/src/main/java/dev/womsim/tools/cli/TopCommand.java");
    Files.writeString(main, Files.readString(main).replace("Simulates flash", "Changed flash"));
    Ended third =
        Outside.run(folder, Outside.program("env"), "JAVA_OPTS=-Xshare:auto", link, "--help");
    assertThat(third.out()).contains("Changed flash");
    assertThat(clone.resolve("target/launcher")).isDirectoryNotContaining("glob:**.cds");
  }

  private Ended runJar(String property) throws Exception {
    Ended ended =
        Outside.run(
            folder,
            Packaged.JAVA,
            property,
            "-jar",
            Packaged.JAR,
            "run",
            "--page-size",
            512,
            "--store",
            "file",
            "--verify",
            "--json",
            "-");
    assertThat(ended.status()).as(ended.err()).isZero();
    return ended;
  }
}
