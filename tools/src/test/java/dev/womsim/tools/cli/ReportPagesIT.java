package dev.womsim.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.tools.Chromium;
import dev.womsim.tools.Outside;
import dev.womsim.tools.Outside.Ended;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pages in a real browser, and the jar on a Java that cannot draw. */
@Tag("slow")
class ReportPagesIT {
  private static final String AWKWARD_NAME = "<img src=x onerror=alert(1)> it's $HOME";

  @TempDir static Path folder;
  private static Chromium browser;

  @BeforeAll
  static void startBrowser() throws IOException {
    browser = new Chromium(folder);
  }

  @AfterAll
  static void stopBrowser() throws Exception {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void aRunsPageRendersAndItsCommandRepeatsTheRun() throws Exception {
    Path data = Files.writeString(folder.resolve(AWKWARD_NAME), "some words ".repeat(500));
    Path page = folder.resolve("run.html");
    Path json = folder.resolve("run.json");
    String run =
        ReportOptionsTest.RUN + " --no-prefill --seed 7 --scheme plain,lz4+rs --no-controls";
    List<String> arguments = new ArrayList<>(List.of(run.split(" ")));
    arguments.addAll(
        List.of("--html=" + page, "--data", "file:" + data, "--json", json.toString()));
    assertThat(jar(List.of(), arguments.toArray()).status()).isZero();

    String text = assertRenders(page, 6);
    assertThat(text).contains("file:" + data, "Assumptions");
    String command =
        text.lines().filter(line -> line.startsWith("womsim ")).findAny().orElseThrow();
    // The shell only splits the words here, which spares the start of another JVM.
    Ended words =
        Outside.run(folder, "sh", "-c", "womsim() { printf '%s\\n' \"$@\"; }; " + command);
    Path again = folder.resolve("again.json");
    String[] repeated = (words.out() + "--json\n" + again).split("\n");
    assertThat(Main.execute(Main.commandLine().setOut(silent()).setErr(silent()), repeated))
        .isZero();
    assertThat(again).hasSameTextualContentAs(json);
  }

  @Test
  void aRegistersPageRenders() throws IOException {
    Path page = folder.resolve("register.html");
    Cli.json("register run timestamp --writes 500 --memory heap --html @", page);
    assertThat(assertRenders(page, 3)).contains("append-log", "womsim register run timestamp");
  }

  @Test
  void anImagesPageRenders() throws IOException {
    Path image = folder.resolve(AWKWARD_NAME + ".img");
    Path page = folder.resolve("image.html");
    Cli.json(ReportOptionsTest.RUN + " --scheme plain --bad-blocks 1 --image @", image);
    Cli.json("image wear @ --html @", image, page);
    assertThat(assertRenders(page, 4)).startsWith("Wear of " + AWKWARD_NAME + ".img");
  }

  @Test
  void aSweepsPageRenders() throws IOException {
    Path plan =
        Files.writeString(
            folder.resolve("plan.toml"),
            SweepTest.SMALL
                + "title = \""
                + AWKWARD_NAME
                + "\"\nop = [0.01, 0.3, 0.6]\nseeds = 2\nreference = 'lambert'");
    Cli.json("sweep @ --out @", plan, folder.resolve("sweep"));
    assertThat(assertRenders(folder.resolve("sweep/report.html"), 2))
        .startsWith(AWKWARD_NAME)
        .contains("±", "Points with no result");
  }

  @Test
  void theBrowserNoticesARequestAnErrorAndAPageThatIsTooWide() throws IOException {
    String html = "<img src=gone.png><script>throw 'oops'</script><p style='width:3000px'>wide";
    Chromium.Shown shown =
        browser.show(Files.writeString(folder.resolve("bad.html"), html), Chromium.DESKTOP);
    assertThat(shown.requests()).singleElement().asString().endsWith("gone.png");
    assertThat(shown.console()).anyMatch(message -> message.contains("oops"));
    assertThat(shown.width()).isGreaterThan(Chromium.DESKTOP);
  }

  @Test
  void aJavaWithNoFontsIsRefusedBeforeTheWork() throws Exception {
    Path noFonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
    Path image = folder.resolve("never.img");
    List<String> command = new ArrayList<>(List.of("env", "FONTCONFIG_FILE=" + noFonts));
    command.addAll(
        Packaged.womsim("run", "--image", image, "--html", folder.resolve("never.html")));
    // Java remembers the fonts that it has found, under the user's home.
    command.add(command.indexOf("-jar"), "-Duser.home=" + folder);
    Cli.assertRefused(Outside.run(folder, command.toArray()), "--html", "install a font");
    assertThat(image).doesNotExist();
  }

  @Test
  void withoutFiguresNoGraphicsAreLoaded() throws Exception {
    Path classes = folder.resolve("classes.log");
    Object[] run = (ReportOptionsTest.RUN + " --scheme plain --csv -").split(" ");
    assertThat(jar(List.of("-Xlog:class+load:file=" + classes), run).out()).startsWith("scheme,");
    assertThat(Files.readString(classes))
        .contains("dev.womsim.tools.csv.Csv")
        .doesNotContain("org.knowm", "org.apache.batik", "java.awt.");
  }

  private static Ended jar(List<String> javaOptions, Object... arguments) throws Exception {
    List<String> command = new ArrayList<>(Packaged.womsim(arguments));
    command.addAll(1, javaOptions);
    return Outside.run(folder, command.toArray());
  }

  private static PrintWriter silent() {
    return new PrintWriter(Writer.nullWriter());
  }

  /** Returns the page's text. */
  private static String assertRenders(Path page, int figures) throws IOException {
    String text = "";
    for (int width : List.of(Chromium.PHONE, Chromium.DESKTOP)) {
      Chromium.Shown shown = browser.show(page, width);
      assertThat(shown.console()).isEmpty();
      assertThat(shown.requests()).isEmpty();
      assertThat(shown.width()).isLessThanOrEqualTo(width);
      assertThat(shown.figures()).isEqualTo(figures);
      text = shown.text();
    }
    return text;
  }
}
