package dev.womsim.tools.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.tools.Outside;
import dev.womsim.tools.cli.Cli;
import dev.womsim.tools.cli.run.RunCommand;
import dev.womsim.tools.setup.RunSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class ExperimentTest {
  private static final String SMALL =
      " --blocks 24 --pages-per-block 8 --page-size 256 --warmup 1000 --writes 2000";

  @TempDir Path folder;

  static Experiment.Builder small() {
    return Experiment.builder()
        .set("blocks", 24)
        .set("pages-per-block", 8)
        .set("page-size", 256)
        .set("warmup", 1000)
        .set("writes", 2000);
  }

  @Test
  void figuresAndFilesAreThoseOfTheCommand() throws IOException {
    Path trace = Files.writeString(folder.resolve("t"), "0 0 0 40 0\n1 0 8 8 0\n");
    Path csv = folder.resolve("command.csv");
    JsonNode command =
        Cli.json(
            "run @ --scheme plain,lz4+rs --op 0.5 --gc fifo --seed 7 --csv @" + SMALL, trace, csv);

    Results results =
        small()
            .trace(trace)
            .schemes("plain", "lz4+rs")
            .set("op", 0.5)
            .set("gc", "fifo")
            .set("seed", 7)
            .build()
            .run();
    results.writeJson(folder.resolve("api.json"));
    results.writeCsv(folder.resolve("api.csv"));

    SchemeResult coded = results.scheme("lz4+rs");
    assertThat(coded.erases()).isPositive().isEqualTo((long) Cli.figure(command, 1, "erases"));
    assertThat(coded.hostWrites()).isEqualTo(2000);
    assertThat(coded.eraseDeferral().orElseThrow().value())
        .isEqualTo((double) results.scheme("plain").erases() / coded.erases());
    assertThat(coded.eraseDeferral().orElseThrow().ci95())
        .hasValue(Cli.figure(command, 1, "eraseDeferralCi95"));
    assertThat(coded.writeAmplification().value()).isEqualTo(coded.pagePrograms() / 2000.0);
    assertThat(coded.figure("cellWear.max").orElseThrow().value())
        .isEqualTo(Cli.figure(command, 1, "cellWear/max"));
    assertThat(coded.figure("lifetimeGain")).isEmpty();
    assertThat(results.schemes()).filteredOn(one -> !one.isControl()).containsExactly(coded);
    assertThat(results.verdict()).isEqualTo(command.get("verdict").asText());
    assertThat(Cli.parse(Files.readString(folder.resolve("api.json"))).get("results"))
        .isEqualTo(command.get("results"));
    assertThat(folder.resolve("api.csv")).hasSameBinaryContentAs(csv);
    assertThatThrownBy(() -> results.writeCsv(trace)).hasMessageContaining("is an input");
    assertThatThrownBy(() -> coded.figure("erasses")).hasMessageContaining("erases, ");
  }

  @Test
  void pageKeepsAWorkloadsNameAsText() throws IOException {
    Outside.fonts();
    Path page = folder.resolve("page.html");

    small()
        .schemes("plain")
        .set("survey", false)
        .workload("<b>", (pages, random) -> () -> random.nextInt(pages))
        .build()
        .run()
        .writeHtml(page);

    assertThat(page).content().contains("&lt;b&gt;", "<svg").doesNotContain("<b>");
  }

  @Test
  void objectsOfOnesOwnTakeThePlaceOfNames() throws IOException {
    Workload inTurn =
        (pages, random) -> {
          AtomicInteger next = new AtomicInteger();
          return () -> next.getAndIncrement() % pages;
        };

    Results results =
        Experiment.builder()
            .chip("slc")
            .chip(Profile.ideal(new Geometry(24, 8, 256, 64)))
            .schemes("delta")
            .schemes(Scheme.plain())
            .policies(DriveConfig.builder().collector("fifo").build())
            .workload("in turn", inTurn)
            .set("writes", 8000)
            .build()
            .run();

    // Sequential writes leave nothing to copy, so a block of 8 pages is erased for each 8 of them.
    assertThat(results.schemes())
        .singleElement()
        .satisfies(plain -> assertThat(plain.erases()).isCloseTo(1000, within(30L)));
    assertThat(results.text()).contains("in turn", "24 blocks of 8 pages", "fifo");
  }

  @Test
  void workloadThatWouldSpoilTheComparisonIsRefused() {
    Random shared = new Random(1);

    assertThatThrownBy(
            small().workload("w", (pages, random) -> () -> shared.nextInt(pages)).build()::run)
        .hasMessageContaining("each scheme other writes");
    assertThatThrownBy(small().workload("w", (pages, random) -> () -> pages).build()::run)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("logical page 150: keep to 0 to 149");
  }

  @Test
  void messagesNameSettingsAndTheCommandShowsFlags() {
    assertThatThrownBy(small().schemes("wom:rs").build()::run)
        .hasMessageMatching(".*; use `op` [0-9.]+ or more");
    assertThat(Cli.womsim("run --scheme wom:rs" + SMALL).err())
        .containsPattern("; use --op [0-9.]+ or more");
    assertThatThrownBy(() -> small().set("blocks", 0.5))
        .hasMessage("`blocks` '0.5' is impossible: use a whole number, in digits");
    assertThatThrownBy(() -> small().set("blcks", 1)).hasMessageContaining("no setting 'blcks'");
  }

  @Test
  void progressCountsEveryWriteOfEveryScheme() throws IOException {
    Map<String, Long> done = new LinkedHashMap<>();

    small()
        .schemes("plain", "delta")
        .build()
        .run(
            new Listener() {
              @Override
              public void progress(Status status) {
                assertThat(status.done()).isLessThanOrEqualTo(status.total());
                done.put(status.phase(), status.done());
              }
            });

    assertThat(done)
        .containsExactly(
            Map.entry("prefill", 300L), Map.entry("warm-up", 2000L), Map.entry("measuring", 4000L));
  }

  @ParameterizedTest
  @CsvSource({"reading,true", "reading,false", "measuring,true", "measuring,false"})
  @Timeout(60)
  void endlessRunIsCancelledAndLeavesNothingBehind(String phase, boolean byInterrupt)
      throws IOException {
    Path trace = Files.writeString(folder.resolve("t"), "0 0 0 40 0\n1 0 8 8 0\n");
    Path image = folder.resolve("chip.img");
    Thread caller = Thread.currentThread();
    Experiment endless =
        small().trace(trace).set("image", image).set("writes", 1_000_000_000_000L).build();
    Listener cancelling =
        new Listener() {
          private boolean due;

          @Override
          public void progress(Status status) {
            if (!due && status.phase().equals(phase) && status.done() > 0) {
              due = true;
              if (byInterrupt) {
                caller.interrupt();
              }
            }
          }

          @Override
          public boolean isCancelled() {
            return due && !byInterrupt;
          }
        };

    assertThatThrownBy(() -> endless.run(cancelling)).isInstanceOf(CancellationException.class);

    assertThat(Thread.interrupted()).isEqualTo(byInterrupt);
    // An image that is still open cannot be replaced.
    assertThat(
            endless.toBuilder()
                .set("writes", 10)
                .set("force", true)
                .build()
                .run()
                .scheme("plain")
                .hostWrites())
        .isEqualTo(10);
  }

  @Test
  void everyOptionOfTheCommandIsASetting() {
    assertThat(
            new CommandLine(new RunCommand())
                .getCommandSpec().options().stream()
                    .flatMap(option -> Stream.of(option.names()))
                    .map(name -> name.substring(2)))
        .filteredOn(name -> !List.of("json", "csv", "html", "figures").contains(name))
        .containsExactlyInAnyOrderElementsOf(
            RunSettings.ALL.stream()
                .flatMap(setting -> setting.names().stream())
                .filter(name -> !List.of("trace", "survey").contains(name))
                .toList());
  }
}
