package dev.womsim.tools.cli.run;

import static dev.womsim.tools.cli.Cli.assertRefused;
import static dev.womsim.tools.cli.Cli.figure;
import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.device.ftl.PageCodec;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.tools.Outside.Ended;
import dev.womsim.tools.api.Experiment;
import dev.womsim.tools.api.Results;
import dev.womsim.tools.trace.binary.Recording;
import dev.womsim.womcodes.Schemes;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CountsModeTest {
  private static final String SMALL =
      "run --blocks 48 --pages-per-block 16 --page-size 512 --warmup 2000 --writes 4000 --no-controls ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--scheme plain --workload zipf:0.9 --collector cost-benefit --data zeros",
        "--scheme plain --chip slc --bad-blocks 2 --erase-failures 0.002 --wear-levelling static",
        "--scheme plain --spare-size 0",
        "--scheme lz4+append --data ratio:0.29",
        "--scheme lz4+append --data ratio:0.15 --chip slc-rewrite",
        "--scheme lz4+append --data ratio:0.15 --chip slc",
        "--scheme lz4+rs --data ratio:0.6",
        "--scheme lz4+rs --data ratio:0.28",
        "--scheme lz4+rs --data random",
        "--scheme wom:rs --data random --op 1.5",
        "--scheme wom:rs --data random --op 1.5 --nop 3"
      })
  void givesTheFiguresOfCellsWhereAllPagesTakeTheSameWrites(String options) {
    JsonNode cells = json(SMALL + options);
    JsonNode counts = json(SMALL + options + " --mode counts");

    for (String field :
        List.of(
            "erases",
            "pagePrograms",
            "pageReads",
            "gcCopies",
            "inPlaceWrites",
            "blockWear/max",
            "badBlocks")) {
      assertThat(figure(counts, 0, field)).as(field).isEqualTo(figure(cells, 0, field));
    }
    assertThat(figure(counts, 0, "erases")).isPositive();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--scheme lz4+pack,lz4+buffer,lz4+polar,auto --data ratio:0.45",
        "--scheme lz4+append --data ratio:0.52",
        "--scheme delta,lz4+rs --churn 0.3",
        "--scheme lz4+pack,reuse --churn 0",
        "--scheme lz4+append,lz4+pack,reuse --data zeros",
        "--scheme reuse,recycle --data random --workload zipf:0.9 --placement two",
        "--scheme lz4+pack,lz4+buffer --data ratio:0.3 --spare-size 0",
        "--scheme passes:rs,wom:linear:2 --data random --op 1.5",
        "--scheme lz4+pack,lz4+rs,recycle --data ratio:0.3 --ecc bch:4/512 --spare-size 128",
        "--scheme lz4+append --data ratio:0.2 --program-unit 8 --unit-nop 1"
      })
  void everySchemeComesClose(String options) {
    assertClose(json(SMALL + options + " --mode counts"), json(SMALL + options));
  }

  /** Its erases come in waves, which a short run would cut at another place in each mode. */
  @Test
  void recyclingPackedPagesComesClose() {
    String run =
        SMALL.replace("--writes 4000", "--writes 20000") + "--scheme lz4+recycle --spare-size 128";

    assertClose(json(run + " --mode counts"), json(run));
  }

  @Test
  void aTraceWithTrimsAndPartialWritesErasesAlike(@TempDir Path folder) throws IOException {
    Path trace = logWithTrims(folder, 1);
    String run = "run @ --scheme plain --pages-per-block 8 --warmup 0 --loops 2";

    JsonNode cells = json(run, trace);
    JsonNode counts = json(run + " --mode counts", trace);

    for (String field : List.of("erases", "pagePrograms", "pageReads")) {
      assertThat(figure(counts, 0, field)).isPositive().isEqualTo(figure(cells, 0, field));
    }
  }

  @Test
  void packingGivesATrimsRecordItsOwnLength(@TempDir Path folder) throws IOException {
    Path trace = logWithTrims(folder, 4096);
    String run = "run @ --scheme lz4+pack --pages-per-block 8 --warmup 0 --loops 2";

    assertThat(figure(json(run + " --mode counts", trace), 0, "erases"))
        .isCloseTo(figure(json(run, trace), 0, "erases"), withinPercentage(2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lz4+pack", "reuse --data zeros --spare-size 128"})
  void theRecordsOfTrimsLeaveRoomForOtherWrites(String scheme, @TempDir Path folder)
      throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder lines = new StringBuilder("op,offset,size\n");
    for (int i = 0; i < 400; i++) {
      int first = 8 * random.nextInt(40);
      lines.append("W,%d,8192\n".formatted(1024 * first));
      for (int page = first; page < first + 8; page++) {
        lines.append("D,%d,1024\n".formatted(1024 * page));
      }
    }
    Path trace = Files.writeString(folder.resolve("trims.csv"), lines);
    String run =
        "run @ --no-controls --page-size 1024 --pages-per-block 8 --warmup 0 --loops 1 --scheme "
            + scheme;

    assertClose(json(run + " --mode counts", trace), json(run, trace));
  }

  @Test
  void aPageThatChangesLittleKeepsItsSize() {
    String run =
        "run --blocks 48 --pages-per-block 16 --page-size 1024 --warmup 2000 --writes 10000 --no-controls --scheme lz4+rs --fill 0.3 --churn 0.1";

    assertClose(json(run + " --mode counts"), json(run));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lz4+append", "delta", "lz4+rs", "reuse", "lz4+pack"})
  void pagesThatTrimsLeavePartlyEmptyComeClose(String scheme, @TempDir Path folder)
      throws IOException {
    String run =
        "run @ --no-controls --page-size 2048 --pages-per-block 8 --warmup 0 --loops 1 --scheme "
            + scheme;
    Path trace = logWithTrims(folder, 1);

    assertClose(json(run + " --mode counts", trace), json(run, trace));
  }

  @Test
  void aTraceWithContentsIsCompressedAndDiffed(@TempDir Path folder) throws IOException {
    Path log = recordingOfEdits(folder);
    String run =
        "run @ --page-size 1024 --pages-per-block 8 --warmup 0 --loops 3 --no-controls --scheme delta,lz4+pack,lz4+rs,auto";

    assertClose(json(run + " --mode counts", log), json(run, log));
  }

  @ParameterizedTest
  @ValueSource(ints = {4096, 8192})
  void aRepeatedHashChangesNothing(int pageSize, @TempDir Path folder) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder lines = new StringBuilder();
    for (int i = 0; i < 4000; i++) {
      lines.append(
          "%d 1 db %d 8 W 6 0 %032x\n"
              .formatted(i, 8 * random.nextInt(300), random.nextLong(2) + 1));
    }
    Path trace = Files.writeString(folder.resolve("fiu"), lines);
    String run =
        "run @ --format fiu --pages-per-block 8 --warmup 0 --loops 1 --no-controls --scheme lz4+append --page-size "
            + pageSize;

    JsonNode counts = json(run + " --mode counts", trace);
    JsonNode cells = json(run, trace);

    assertClose(counts, cells);
    assertThat(figure(counts, 0, "unchangedWrites"))
        .isPositive()
        .isEqualTo(figure(cells, 0, "unchangedWrites"));
  }

  @Test
  void lifetimeIsThatOfCells() {
    String run =
        SMALL
            + "--scheme plain,lz4+rs,recycle --data ratio:0.3 --errors mlc-3x --retention-days 365 --ecc bch:8/512 --spare-size 160 --reprogram-wear 0.5";

    JsonNode cells = json(run);
    JsonNode counts = json(run + " --mode counts");

    for (int row = 0; row < 3; row++) {
      for (String field : List.of("projectedCycles", "projectedLifetimeHostBytes")) {
        assertThat(figure(counts, row, field))
            .as(field)
            .isCloseTo(figure(cells, row, field), withinPercentage(3));
      }
    }
    assertThat(figure(counts, 1, "projectedCycles"))
        .isLessThan(0.9 * figure(counts, 0, "projectedCycles"));
    assertThat(counts.at("/results/0/correctedBits").isNull()).isTrue();
  }

  @Test
  void errorsWearOutACountingChipWhenTheyDoRealCells() {
    String run =
        "run --blocks 16 --pages-per-block 8 --page-size 512 --op 1 --scheme plain --until-worn --errors mlc-3x --retention-days 365 --ecc bch:8/512 --cycles ";
    long cycles =
        (long) figure(json(run.replace("--until-worn", "--writes 500") + 0), 0, "projectedCycles")
            - 20;

    assertThat(figure(json(run + cycles + " --mode counts"), 0, "lifetimeHostBytes"))
        .isCloseTo(figure(json(run + cycles), 0, "lifetimeHostBytes"), withinPercentage(1));
  }

  @Test
  void refusesToGuessWhichProgramsFail(@TempDir Path folder) throws IOException {
    Path data = Files.write(folder.resolve("ones"), new byte[] {-1});

    assertRefused(
        womsim(
            "run --mode counts --scheme plain --chip nor --program-failures 0.001 --data file:@",
            data),
        "which programs fail");
  }

  @Test
  void aSweepMarksItsEstimates(@TempDir Path folder) throws IOException {
    Path plan = Files.writeString(folder.resolve("plan.toml"), "mode = 'counts'\nwrites = 20000\n");

    Ended ended = womsim("sweep @ --out @", plan, folder.resolve("out"));

    assertThat(ended.out()).contains("estimates");
    List<List<String>> rows =
        Files.readAllLines(folder.resolve("out/results.csv")).stream()
            .map(line -> List.of(line.split(",", -1)))
            .toList();
    assertThat(rows)
        .extracting(row -> row.get(rows.get(0).indexOf("estimated")))
        .containsExactly("estimated", "false", "true", "true", "true");
  }

  @Test
  void warnsOfASchemeThatItsSampleDoesNotForetell() throws IOException {
    AtomicInteger tries = new AtomicInteger();
    Scheme append = Schemes.named("lz4+append");
    Scheme tiring =
        new Scheme() {
          @Override
          public String name() {
            return "tiring";
          }

          @Override
          public PageCodec codec(int pageSize, int spareBytes) {
            PageCodec real = append.codec(pageSize, spareBytes);
            InvocationHandler everLessWilling =
                (proxy, method, arguments) ->
                    method.getName().equals("rewrite")
                            && tries.incrementAndGet() * 7919L % 10_000 < tries.get()
                        ? false
                        : method.invoke(real, arguments);
            return (PageCodec)
                Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {PageCodec.class}, everLessWilling);
          }
        };

    Results results =
        Experiment.builder()
            .schemes(tiring)
            .set("mode", "counts")
            .set("data", "ratio:0.3")
            .set("controls", false)
            .set("warmup", 0)
            .set("writes", 100)
            .set("page-size", 512)
            .build()
            .run();

    assertThat(results.warnings())
        .anyMatch(
            one ->
                one.contains("of tiring in place, but a sample with real cells kept")
                    && one.contains("too low"));
  }

  @Test
  void saysWhatIsEstimatedAndHowTheSampleWent() {
    JsonNode run = json(SMALL + "--mode counts --scheme plain,lz4+rs");

    assertThat(run.at("/config/mode").asText()).isEqualTo("counts");
    assertThat(run.at("/results/0/estimated").asBoolean(true)).isFalse();
    assertThat(run.at("/results/0/cellsEstimated").asBoolean()).isTrue();
    assertThat(run.at("/results/1/estimated").asBoolean()).isTrue();
    assertThat(run.at("/results/1/cellWear").isNull()).isTrue();
    assertThat(run.get("assumptions").toString())
        .containsPattern(
            "lz4.rs is an estimate: in its sample, (5\\d.\\d%) of the overwrites stayed in place, where the model foretold \\1");
    assertThat(run.get("warnings").toString()).doesNotContain("a sample with real cells");
  }

  @ParameterizedTest
  @CsvSource({
    "--errors mlc-3x, --errors with no --ecc needs cells",
    "--errors mlc-3x --ecc bch:4/512 --wear-by-content 1, --wear-by-content needs cells",
    "--verify, --verify needs cells",
    "--cell-wear, --cell-wear needs cells",
    "--store file, --store file needs cells",
    "--image x.img, --image needs cells",
    "--power-cut 5, --power-cut needs cells",
    "--bit-flips 1e-9, --bit-flips needs cells"
  })
  void refusesWhatOnlyCellsCanTell(String options, String cause) {
    assertRefused(womsim(SMALL + "--mode counts " + options), cause);
  }

  private static void assertClose(JsonNode counts, JsonNode cells) {
    for (int row = 0; row < cells.get("results").size(); row++) {
      for (String field : List.of("erases", "pagePrograms", "cellsProgrammed")) {
        assertThat(figure(counts, row, field))
            .as("%s of row %d", field, row)
            .isCloseTo(figure(cells, row, field), withinPercentage(3));
      }
    }
    assertThat(figure(cells, 0, "pagePrograms") + figure(cells, 0, "unchangedWrites")).isPositive();
  }

  /** Pages of text that get small and large edits, and pages of noise that are replaced whole. */
  private static Path recordingOfEdits(Path folder) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    byte[][] pages = new byte[200][1024];
    Path file = folder.resolve("edits");
    try (Recording recording = new Recording(Files.newOutputStream(file), 1024)) {
      for (int i = 0; i < 4000; i++) {
        int page = random.nextInt(pages.length);
        boolean isNoise = page % 10 == 0;
        int length = isNoise ? 1024 : 1 + random.nextInt(random.nextBoolean() ? 40 : 300);
        for (int at = isNoise ? 0 : random.nextInt(200); length-- > 0; at++) {
          pages[page][at] = (byte) (isNoise ? random.nextInt() : 'a' + random.nextInt(26));
        }
        recording.write(1024L * page, pages[page], 1024);
      }
    }
    return file;
  }

  private static Path logWithTrims(Path folder, int grain) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder log = new StringBuilder("fio version 2 iolog\nd add\nd open\n");
    for (int i = 0; i < 3000; i++) {
      log.append(
          "d %s %d %d\n"
              .formatted(
                  i % 5 == 4 ? "trim" : "write",
                  random.nextInt(2_000_000 / grain) * grain,
                  (1 + random.nextInt(9000 / grain)) * grain));
    }
    return Files.writeString(folder.resolve("a.iolog"), log);
  }
}
