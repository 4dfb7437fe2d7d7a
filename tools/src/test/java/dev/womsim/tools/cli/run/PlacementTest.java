package dev.womsim.tools.cli.run;

import static dev.womsim.tools.cli.Cli.figure;
import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.tools.Outside.Ended;
import dev.womsim.tools.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlacementTest {
  private static final String COUNTED = "run --mode counts --scheme plain ";
  private static final String LARGE = COUNTED + "--blocks 1024 --warmup 2048000 --writes 512000 ";
  private static final String SMALL =
      " --blocks 64 --pages-per-block 8 --page-size 256 --no-cell-wear --warmup 3000 --writes 3000 ";

  @TempDir Path folder;

  /** The references are those of an independent counting model. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "single, greedy, 2.41, 2.76, 3.48",
    "two, greedy, 2.42, 2.66, 2.77",
    "dac:4, cost-benefit, 2.45, 2.02, 1.76",
    "sepbit, cost-benefit, 2.46, 2.13, 1.77"
  })
  void writeAmplificationIsThatOfTheReference(
      String placement, String collector, double uniform, double hotCold, double zipf) {
    String run = LARGE + "--placement " + placement + " --collector " + collector + " --workload ";

    assertThat(amplification(run + "uniform")).isCloseTo(uniform, withinPercentage(5));
    assertThat(amplification(run + "hotcold:20/80")).isCloseTo(hotCold, withinPercentage(5));
    assertThat(amplification(run + "zipf:1.0")).isCloseTo(zipf, withinPercentage(5));
  }

  @Test
  void noPlacementCostsThreePercentUnderUniformWrites() {
    String run = COUNTED + "--blocks 1024 --placement ";
    double single = amplification(run + "single");

    for (String placement : List.of("two", "dac:4", "dac:8", "sepbit", "hint")) {
      assertThat(amplification(run + placement)).as(placement).isLessThan(1.03 * single);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"two", "dac:3", "sepbit"})
  void everySchemeKeepsItsDataAndCountsModeAgrees(String placement) {
    String run = "run" + SMALL + "--workload zipf:1.0 --op 0.9 --placement " + placement;
    JsonNode cells = json(run + " --scheme plain,lz4+rs,wom:rs,reuse,delta --verify");

    assertThat(cells.findValuesAsText("verified")).hasSize(7).containsOnly("true");
    assertThat(figure(json(run + " --scheme plain --mode counts"), 0, "erases"))
        .isPositive()
        .isEqualTo(figure(cells, 0, "erases"));
  }

  @Test
  void hintFollowsTheDeviceOrAColumnOfItsOwn() throws IOException {
    String run = COUNTED + "@ --collector cost-benefit --pages-per-block 16 --placement ";
    Path devices = trace("devices.csv", "", hot -> hot ? "1" : "0", hot -> "");
    Path column = trace("column.csv", ",Hint", hot -> "0", hot -> hot ? ",200" : ",");

    for (Path trace : List.of(devices, column)) {
      JsonNode hinted = json(run + "hint", trace);
      assertThat(hinted.at("/config/streams").asInt()).isEqualTo(2);
      assertThat(figure(hinted, 0, "writeAmplification"))
          .isLessThan(0.8 * figure(json(run + "single", trace), 0, "writeAmplification"));
    }
    assertThat(json(run + "hint:1", column).get("warnings").toString())
        .contains("all but the lowest 1 go to stream 0");
    assertThat(
            json(run + "hint", trace("words.csv", ",hint", hot -> "0", hot -> ",warm"))
                .get("warnings")
                .toString())
        .contains(
            "40000 of its writes have a hint that is not a number", "hint does as single does");
  }

  @ParameterizedTest
  @CsvSource({
    "--workload zipf:1.0, true",
    "--workload hotcold:20/80, true",
    "--workload hotcold:20/80 --blocks 1024, true",
    "--workload zipf:1.0 --placement two, false",
    "--workload zipf:0.1, false",
    "--workload hotcold:20/100, false",
    "--workload uniform, false",
    "--workload sequential, false"
  })
  void skewOnOneStreamGetsAdvice(String options, boolean advised) {
    assertThat(
            json(COUNTED + options)
                .get("assumptions")
                .toString()
                .contains("Separation would help every row"))
        .isEqualTo(advised);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--placement sepbit", "--reserve 9", "--placement dac:9 --logical-pages 900"})
  void driveTooSmallIsRefusedWithTheLeastSizeThatWorks(String options) {
    String run = COUNTED + "--writes 5000 --warmup 0 " + options + " --blocks ";
    Ended refused = womsim(run + 16);
    int advised =
        Integer.parseInt(refused.err().replaceAll("(?s).*use --blocks (\\d+) or more.*", "$1"));

    assertThat(refused.status()).isEqualTo(2);
    assertThat(womsim(run + advised).status()).isZero();
    assertThat(womsim(run + (advised - 1)).status()).isEqualTo(2);
  }

  @Test
  void smallDriveIsToldThatStreamsNeedMoreBlocksAndNeverGrowsForThem() throws IOException {
    String run = COUNTED + "@ --placement ";
    Path trace = trace("t.csv", "", hot -> "0", hot -> "");

    assertThat(json(run + "single", trace).get("assumptions").toString())
        .contains("on a drive with more spare blocks");
    assertThat(json(run + "dac:4", trace).get("warnings").toString())
        .contains("kept open or erased take over a tenth");
    Cli.assertRefused(womsim(run + "dac:12", trace), "--blocks");
  }

  @Test
  void reservedBlocksAreLostToOverProvisioning() {
    String run = COUNTED + "--logical-pages 6400 --warmup 50000 --writes 200000 --blocks ";

    assertThat(amplification(run + "137 --reserve 10"))
        .isCloseTo(amplification(run + "128"), withinPercentage(0.5));
  }

  @Test
  void halfFilledDriveErasesLikeOneOfHalfTheCapacity() {
    String run = COUNTED + "--blocks 128 --logical-pages ";
    JsonNode half = json(run + "6400 --fill 0.5");

    assertThat(half.at("/config/logicalPages").asInt()).isEqualTo(6400);
    JsonNode small = json(run + 3200);
    // Their labels differ in a few bits.
    Stream.of(half, small)
        .forEach(one -> ((ObjectNode) one.at("/results/0")).remove("cellsProgrammed"));
    assertThat(half.get("results")).isEqualTo(small.get("results"));
  }

  @Test
  void driveOfATraceGrowsSoThatItsPagesAreTheFill() throws IOException {
    Path trace = trace("t.csv", "", hot -> "0", hot -> "");
    String run = COUNTED + "@ --pages-per-block 16 --fill ";

    assertThat(json(run + 0.5, trace).at("/config/logicalPages").asDouble())
        .isCloseTo(
            2 * json(run + 1, trace).at("/config/logicalPages").asDouble(), withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({
    "--fill 0, --fill",
    "--fill 75, --fill",
    "--reserve 0, --reserve",
    "--placement dac:1, dac:K"
  })
  void impossibleValueIsRefusedInOneLine(String options, String named) {
    Ended refused = womsim("run " + options);

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err().lines()).singleElement().asString().contains(named);
  }

  @Test
  void sweepTakesPlacementsAsAnAxis() throws IOException {
    Path plan =
        Files.writeString(
            folder.resolve("plan.toml"),
            "mode = 'counts'\nscheme = 'plain'\nworkload = 'zipf:1.0'\nplacement = ['single', 'two']\nfill = 0.99\nreserve = 2");
    womsim("sweep @ --no-page --out @", plan, folder.resolve("out"));
    JsonNode rows = Cli.parse(Files.readString(folder.resolve("out/results.json"))).get("rows");

    assertThat(rows.at("/1/writeAmplification").asDouble())
        .isBetween(1.0, 0.9 * rows.at("/0/writeAmplification").asDouble());
  }

  private static double amplification(String run) {
    return figure(json(run), 0, "writeAmplification");
  }

  /** A tenth of 2,000 pages takes nine tenths of the writes. */
  private Path trace(
      String name, String heading, Function<Boolean, String> device, Function<Boolean, String> more)
      throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<String> lines =
        new ArrayList<>(List.of("device_id,opcode,offset,length,timestamp" + heading));
    for (int i = 0; i < 40_000; i++) {
      boolean hot = random.nextInt(10) > 0;
      long page = hot ? random.nextInt(200) : random.nextInt(200, 2000);
      lines.add(device.apply(hot) + ",W," + 4096 * page + ",4096," + i + more.apply(hot));
    }
    return Files.write(folder.resolve(name), lines);
  }
}
