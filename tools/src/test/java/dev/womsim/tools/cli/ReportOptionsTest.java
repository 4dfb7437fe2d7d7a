package dev.womsim.tools.cli;

import static dev.womsim.tools.cli.Cli.assertRefused;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import dev.womsim.tools.Outside;
import dev.womsim.tools.Outside.Ended;
import dev.womsim.tools.report.run.RunReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --html}, {@code --figures} and {@code --csv}. */
class ReportOptionsTest {
  static final String RUN =
      "run --blocks 32 --pages-per-block 8 --page-size 512 --warmup 500 --writes 2000";

  @TempDir Path folder;

  @BeforeEach
  void needsAFont() {
    Outside.fonts();
  }

  @Test
  void drawingChangesNoResultAndSavesEachFigureTwice() throws IOException {
    String run =
        RUN
            + " --scheme plain,lz4+rs --no-controls --power-cut 900 --errors mlc-3x --ecc bch:4/512 --retention-days 365";
    Path page = folder.resolve("page.html");
    Path figures = folder.resolve("new/figures");
    JsonNode json = Cli.json(run + " --html @ --figures @", page, figures);

    assertThat(json).isEqualTo(Cli.json(run));
    double saved = 1 - Cli.figure(json, 1, "erases") / Cli.figure(json, 0, "erases");
    assertThat(Files.readString(page))
        .contains(String.format(Locale.ROOT, "lz4+rs needs %.1f%% (+/-", 100 * saved))
        .contains("binned", "share one colour scale");
    assertThat(figures.toFile().list())
        .containsExactlyInAnyOrderElementsOf(
            RunReport.FIGURES.stream()
                .flatMap(name -> List.of(name + ".svg", name + ".png").stream())
                .toList());
  }

  @Test
  void theFindingAdmitsThatAControlWon() throws IOException {
    assertThat(page(RUN + " --scheme plain,lz4+pack,reuse --no-controls --no-cell-wear"))
        .containsPattern("WOM loses here: reuse needs [^<]+ more erases than lz4\\+pack\\.");
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "run --mode counts --op=0.3 --gc fifo --workload zipf:0.5 --seed -4",
        "run --page-size 512 --no-prefill --no-cell-wear --loops 3 --scheme lz4+rs --controls -- @",
        "run --blocks 16 --pages-per-block 8 --page-size 64 --until-worn --endurance 9 --data random --scheme plain"
      })
  void commandThatRepeatsARunLeavesItNothingToChoose(String words) throws IOException {
    Path trace = Files.writeString(folder.resolve("trace"), "0 0 8 800 0\n1 0 64 80 0\n");
    Path page = folder.resolve("page.html");
    JsonNode first =
        Cli.parse(womsim(words.replace("run", "run --json - --html @"), page, trace).out());

    String command = commandIn(Files.readString(page));
    JsonNode again = Cli.parse(womsim(command.replace("womsim run", "run --json -")).out());

    assertThat(again.get("results")).isEqualTo(first.get("results"));
    assertThat(again.get("missingControls")).isEqualTo(first.get("missingControls"));
    assertThat(again.get("config")).isEqualTo(first.get("config"));
    assertThat(command)
        .contains(
            "--scheme " + String.join(",", first.get("results").findValuesAsText("scheme")),
            "--blocks " + first.at("/config/blocks"),
            "--logical-pages " + first.at("/config/logicalPages"),
            "--data " + first.at("/config/data").asText(),
            "--warmup " + first.at("/config/warmup"),
            first.at("/config/untilWorn").asBoolean()
                ? "--until-worn"
                : "--writes " + first.at("/config/writes"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tabular", "threshold", "snapshot", "counter", "tromp", "safe-agreement"})
  void commandThatRepeatsARegistersRunSpellsItsDefaultsOut(String name) throws IOException {
    String run = "register run " + name + " --writes 40 --memory heap";
    String command = commandIn(page(run));

    assertThat(command).contains("--bits", "--writers", "--pages-per-block", "--seed 1");
    assertThat(Cli.json(command.substring("womsim ".length())).get("config"))
        .isEqualTo(Cli.json(run).get("config"));
  }

  @Test
  void withoutCellWearThePageSaysWhyItShowsNoCells() throws IOException {
    Path image = folder.resolve("chip.img");
    String run = page(RUN + " --scheme plain --no-cell-wear --image @", image);
    assertThat(List.of(run, page("image wear @", image)))
        .allSatisfy(
            html ->
                assertThat(html)
                    .contains(
                        "Erases of each block", "no map or histogram of cells", "--no-cell-wear")
                    .doesNotContain("most erased block", "Cells by wear"));
  }

  @Test
  void aRunHasARowForEachSchemeAndTheSameColumnsWhateverItCounts() throws IOException {
    JsonNode json = Cli.json(RUN);
    List<Map<String, String>> rows = rows(RUN);
    assertThat(rows)
        .map(row -> row.get("scheme"))
        .containsExactly("plain", "lz4+append", "lz4+rs", "lz4+pack");
    assertThat(rows.get(2))
        .containsEntry("erases", json.at("/results/2/erases").asText())
        .containsEntry("cellWear.mean", json.at("/results/2/cellWear/mean").asText())
        .containsEntry("config.pageSize", "512");
    assertThat(rows(RUN + " --scheme plain --no-cell-wear").get(0).keySet())
        .containsExactlyElementsOf(rows.get(0).keySet());
  }

  @Test
  void aRegisterHasARowBesideEachBaselineAndAnImageOneForEachBlock() throws IOException {
    assertThat(rows("register run tabular --writes 100 --memory heap"))
        .map(row -> row.get("name") + " " + row.get("writes"))
        .containsExactly("tabular 100", "erase-every-write 100", "append-log 100");
    Path image = folder.resolve("chip.img");
    womsim("image create @ --blocks 3", image);
    womsim("image erase @ --block 1", image);
    assertThat(rows("image wear @", image))
        .map(row -> row.get("block") + " " + row.get("erases") + " " + row.get("bad"))
        .containsExactly("0 0 false", "1 1 false", "2 0 false");
  }

  @Test
  void noOutputReplacesAnInputOrAnImage() throws IOException {
    Path data = Files.writeString(folder.resolve("erases.png"), "data");
    Path image = folder.resolve("chip.img");
    womsim("image create @ --blocks 3", image);
    for (String option : List.of("--html", "--csv")) {
      assertRefused(womsim("run --data file:@ " + option + " @", data, data), option, "overwrite");
      assertRefused(womsim("run " + option + " @", image), option, "overwrite an image");
      assertRefused(womsim("image wear @ " + option + " @", image, image), option, "overwrite");
    }
    assertRefused(womsim("run --data file:@ --figures @", data, folder), "--figures", "overwrite");
    assertRefused(womsim("run --figures @", data), "--figures", "no folder");
    assertRefused(womsim("run --figures @", data.resolve("below")), "--figures", "no folder");
    assertThat(data).hasContent("data");
  }

  @Test
  void noTwoOutputsShareAFileEvenThroughALink() throws IOException {
    Path file = folder.resolve("out");
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    for (String pair :
        List.of(
            "run --html @ --csv @",
            "run --html @ --json @",
            "run --csv @ --image @",
            "run --figures @ --json @",
            "run --figures @ --html @",
            "register run tabular --html @ --history @")) {
      assertRefused(womsim(pair, file, file), "would overwrite");
      assertRefused(womsim(pair, file, link), "would overwrite");
    }
    assertRefused(
        womsim("run --figures @ --csv @", folder, folder.resolve("erases.svg")), "overwrite");
    assertRefused(womsim("run --csv - --json -"), "exclude each other");
    assertRefused(womsim("run --html -"), "the name of a file");
    assertRefused(womsim("run --html @", file.resolve("page.html")), "cannot be written");
    assertThat(folder.toFile().list()).containsExactly("link");
  }

  private static String commandIn(String page) {
    return page.replaceAll("(?s).*<code>(.*)</code>.*", "$1").replaceAll("<.*?>", "");
  }

  private String page(String words, Path... paths) throws IOException {
    Path page = folder.resolve("page.html");
    Path[] all = Arrays.copyOf(paths, paths.length + 1);
    all[paths.length] = page;
    Ended ended = womsim(words + " --html @", all);
    assertThat(ended.status()).as(ended.err()).isZero();
    return Files.readString(page);
  }

  private static List<Map<String, String>> rows(String words, Path... paths) throws IOException {
    Ended ended = womsim(words + " --csv -", paths);
    assertThat(ended.status()).as(ended.err()).isZero();
    return new CsvMapper()
        .readerForMapOf(String.class)
        .with(CsvSchema.emptySchema().withHeader())
        .<Map<String, String>>readValues(ended.out())
        .readAll();
  }
}
