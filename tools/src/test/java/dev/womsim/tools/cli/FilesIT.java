package dev.womsim.tools.cli;

import static dev.womsim.tools.cli.Cli.assertRefused;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.tools.Outside;
import dev.womsim.tools.Outside.Ended;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher and the jar, under odd locales, signals and damage. */
@Tag("slow")
@Timeout(300)
class FilesIT {
  /** The scripts spell the accent in octal, so that the locale of the tests does not matter. */
  private static final String START =
      """
      set -e; cd "$1"; export WOMSIM_JAR=$2; launcher=$3; java=$4
      womsim() { sh "$launcher" "$@"; }
      e=$(printf '\\303\\251')
      """;

  @TempDir static Path home;
  @TempDir Path folder;

  @BeforeAll
  static void copyTheJar() throws IOException {
    Files.copy(Path.of(Packaged.JAR), home.resolve("womsim.jar"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"export LC_ALL=C", "export LC_ALL=POSIX", ":", "export LANG=xx_XX.UTF-8"})
  void accentedNamesWorkInAnyLocale(String setting) throws Exception {
    String script =
        """
        mkdir "d$e"; cd "d$e"; echo '0 0 8 8 0' >"t$e"
        printf 'trace = "t%s"\\nscheme = "plain"\\nwarmup = 0\\nwrites = 9\\n' "$e" >plan
        womsim trace info "t$e" --json "j$e"
        womsim sweep plan --no-page --out "o$e"
        test -s "j$e"; cd ..; rm -r "d$e"
        """;
    Ended ended = sh("unset LANG LC_ALL LC_CTYPE; " + setting + "\n" + script);
    assertThat(ended.status()).as(ended.err()).isZero();
    assertThat(ended.out()).contains("1 with a result", "o\u00e9/results.csv");
  }

  @Test
  void bareJarSaysWhatToSet() throws Exception {
    assertRefused(
        sh("LC_ALL=C \"$java\" -jar \"$WOMSIM_JAR\" trace info \"t$e\""), "LC_ALL=C.UTF-8");
    assertRefused(
        sh(
            "mkdir \"$e\"; (cd \"$e\"; LC_ALL=C \"$java\" -jar \"$WOMSIM_JAR\" trace info t) || s=$?; rmdir \"$e\"; exit $s"),
        "current folder",
        "LC_ALL=C.UTF-8");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "truncate -s 1000000 \"$1\"",
        "dd if=/dev/zero of=\"$1\" bs=4096 seek=9 count=2000 conv=notrunc 2>/dev/null"
      })
  void damagedClassArchiveIsNotUsed(String damage) throws Exception {
    Outside.program("truncate");
    Ended ended =
        sh(
            "womsim run -h >/dev/null; set -- \"$WOMSIM_JAR\".cds/*.jsa; test -s \"$1\"; chmod u+w \"$1\"; "
                + damage
                + "; womsim -V; test ! -e \"$1\"");
    assertThat(ended).isEqualTo(new Ended(0, "womsim " + Packaged.VERSION + "\n", ""));
  }

  /** The pipe holds far less than is written, so the copy is under way at the kill. */
  @ParameterizedTest
  @ValueSource(strings = {"run -", "image load chip.img -", "fs put chip.img - /a"})
  void killLeavesNoCopyOfStandardInput(String command) throws Exception {
    String script =
        """
        womsim image create chip.img --blocks 64 >/dev/null; womsim fs format chip.img >/dev/null
        mkdir tmp; mkfifo pipe
        JAVA_OPTS=-Djava.io.tmpdir=tmp sh "$launcher" %s <pipe &
        exec 3>pipe; yes '0 0 8 8 0' | head -n 100000 >&3
        kill -9 $!; wait; ls -A tmp
        """;
    Ended ended = sh(script.formatted(command));
    assertThat(ended.status()).as(ended.err()).isZero();
    assertThat(ended.out()).isEmpty();
  }

  @Test
  void sigtermLeavesTheOldOutputAndNoOther() throws Exception {
    String script =
        """
        womsim image create chip.img --blocks 32768 >/dev/null; mkdir to; echo old >to/dump
        sh "$launcher" image dump chip.img to/dump &
        while kill -0 $! && [ "$(ls -A to)" = dump ]; do :; done
        kill $!; wait; ls -A to; head -c 9 to/dump
        """;
    assertThat(sh(script).out()).isEqualTo("dump\nold\n");
  }

  @Test
  void standardOutputByNameTakesAReportAndLosesNothing() throws Exception {
    String script = "echo first >log; womsim code trace rs 10 --json /dev/stdout >>log; cat log";
    assertThat(sh(script).out()).isEqualTo("first\n" + womsim("code trace rs 10 --json -").out());
  }

  private Ended sh(String script) throws Exception {
    return Outside.run(
        folder,
        Outside.program("sh"),
        "-c",
        START + script,
        "sh",
        folder,
        home.resolve("womsim.jar"),
        Outside.PROJECT.resolve("tools/src/main/archive/womsim"),
        Packaged.JAVA);
  }
}
