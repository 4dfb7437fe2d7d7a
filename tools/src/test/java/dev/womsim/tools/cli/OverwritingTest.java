package dev.womsim.tools.cli;

import static dev.womsim.tools.cli.Cli.assertRefused;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.tools.Outside;
import dev.womsim.tools.Outside.Ended;
import dev.womsim.tools.trace.Samples;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What an output may replace. */
class OverwritingTest {
  private static final String RUN =
      "run --blocks 16 --pages-per-block 8 --page-size 256 --warmup 0 --writes 300 --scheme plain";
  private static final String TRACE = "0 0 8 8 0\n1 0 24 8 0\n";

  @TempDir static Path shared;
  @TempDir Path folder;

  private Path image;
  private Path file;

  @BeforeAll
  static void makeAnImageWithAFile() throws IOException {
    Path made = shared.resolve("chip.img");
    Cli.json("image create @ --blocks 32 --pages-per-block 8 --page-size 512", made);
    Cli.json("fs format @", made);
    Cli.json("fs put @ @ /a", made, Files.writeString(shared.resolve("a"), "abc"));
  }

  @BeforeEach
  void copyThem() throws IOException {
    image = Files.copy(shared.resolve("chip.img"), folder.resolve("chip.img"));
    Files.copy(shared.resolve("a"), folder.resolve("a"));
    file = folder.resolve("file");
  }

  static Stream<String> reports() {
    return Stream.of(
        RUN + " --json",
        RUN + " --csv",
        RUN + " --html",
        "register run tabular --writes 20 --memory heap --csv",
        "register run tabular --writes 20 --memory heap --history",
        "register list --json",
        "code trace rs 10 --json",
        "image wear IMG --csv",
        "image info IMG --json",
        "fs ls IMG --json");
  }

  static Stream<String> rawOutputs() {
    return Stream.of(
        "image dump IMG --output",
        "image read IMG --block 0 --page 0 --hex --output",
        "code encode rs --input DATA --output",
        "fs get IMG /a");
  }

  @ParameterizedTest
  @MethodSource({"reports", "rawOutputs"})
  void traceNeedsForceButAnEmptyFileAndAnEarlierOutputDoNot(String command) throws IOException {
    Files.writeString(file, TRACE);
    assertRefused(write(command, ""), file + " would overwrite a trace", "--force");
    assertThat(file).hasContent(TRACE);

    assertThat(write(command, " --force").status()).isZero();
    assertThat(Files.readAllBytes(file)).isNotEqualTo(TRACE.getBytes(StandardCharsets.UTF_8));
    assertThat(write(command, "").status()).isZero();
    Files.writeString(file, "");
    assertThat(write(command, "").status()).isZero();
    assertThat(file).isNotEmptyFile();
  }

  @ParameterizedTest
  @MethodSource("reports")
  void usersOwnFileIsKept(String command) throws IOException {
    for (String own :
        List.of(
            "op = [0.1, 0.2]\n",
            "scheme,erases\nplain,3\n",
            "{\n  \"mine\": 1,\n  \"warnings\": []\n}\n",
            "<!DOCTYPE html>\n<html lang=\"en\">\n<p>mine\n")) {
      Files.writeString(file, own);
      assertRefused(write(command, ""), "no earlier output of its kind", "--force");
      assertThat(file).hasContent(own);
    }
  }

  @Test
  void outputReplacesAnotherCommandsOfTheSameFormatOnly() {
    assertThat(write("image wear IMG --csv", "").status()).isZero();
    assertThat(write(RUN + " --csv", "").status()).isZero();
    assertRefused(write(RUN + " --json", ""), "no earlier output of its kind");
  }

  @Test
  void everyFormatOfTraceIsSafeFromRawBytesAlsoWhenCompressed() throws IOException {
    List<byte[]> traces = new ArrayList<>();
    Samples.BY_FORMAT.values().forEach(text -> traces.add(text.getBytes(StandardCharsets.UTF_8)));
    traces.add(HexFormat.of().parseHex("377f0682002de218"));
    traces.add("WOMSREC\n".getBytes(StandardCharsets.UTF_8));
    for (byte[] trace : traces) {
      Files.write(file, trace);
      assertRefused(write("image dump IMG", ""), "overwrite a trace");
      try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
        out.write(trace);
      }
      assertRefused(write("image dump IMG", ""), "overwrite a trace");
    }
    Files.writeString(file, "some notes\nof mine, 2 lines\n");
    assertThat(write("image dump IMG", "").status()).isZero();
  }

  @Test
  void slipGetsAHintAndAnInputIsKeptEvenWithForce() throws IOException {
    Files.writeString(file, TRACE);
    assertRefused(womsim("run --csv @", file), "to replay it, leave out --csv");
    assertThat(womsim("run @ --csv @", folder.resolve("a"), file).err())
        .contains("a trace")
        .doesNotContain("to replay");
    assertRefused(womsim("run @ --force --csv @", file, file), "a file of this command");
    assertRefused(womsim("serve @ --port 0 --record @", image, file), "overwrite a trace");
    assertThat(file).hasContent(TRACE);
  }

  @Test
  void imageMayReplaceAnEmptyFile() throws IOException {
    Cli.json("image create @ --blocks 3", Files.createFile(file));
    Cli.json(RUN + " --image @", Files.writeString(file, ""));
    assertThat(Cli.json("image info @", file).get("blocks").asInt()).isEqualTo(16);
  }

  @Test
  @Tag("slow")
  void figuresAndASweepReplaceTheirOwnFilesOnly() throws IOException {
    Outside.fonts();
    Path plan = Files.writeString(folder.resolve("plan.toml"), SweepTest.SMALL + "op = [0.3, 0.5]");
    Path out = folder.resolve("out");
    for (int time = 0; time < 2; time++) {
      Cli.json(RUN + " --figures @", folder);
      Cli.json("sweep @ --out @", plan, out);
    }
    Files.writeString(folder.resolve("erases.svg"), "<svg width=\"720\"/>");
    assertRefused(womsim(RUN + " --figures @", folder), "erases.svg", "--force");
    for (String name :
        List.of("results.csv", "results.json", "report.html", "figures/erases.png")) {
      Files.writeString(out.resolve(name), TRACE);
      assertRefused(womsim("sweep @ --no-page --out @", plan, out), name, "a trace");
      Cli.json("sweep @ --force --no-page --out @", plan, out);
    }
  }

  private Ended write(String command, String more) {
    if (command.endsWith("--html")) {
      Outside.fonts();
    }
    return womsim(
        command.replace("IMG", image.toString()).replace("DATA", folder.resolve("a").toString())
            + " @"
            + more,
        file);
  }
}
