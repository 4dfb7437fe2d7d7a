package dev.womsim.tools.cli.serve;

import static dev.womsim.tools.cli.Cli.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.device.ftl.Drive;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.tools.Outside;
import dev.womsim.tools.Outside.Ended;
import dev.womsim.tools.cli.Cli;
import dev.womsim.tools.cli.Packaged;
import dev.womsim.tools.cli.image.NumberedWrites;
import dev.womsim.tools.nbd.Client;
import dev.womsim.tools.trace.Samples;
import dev.womsim.womcodes.Schemes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code womsim serve} with the clients that people use. */
@Timeout(300)
@Tag("slow")
class ServeIT {
  private static final int PAGE = 4096;
  private static final int PAGES = 1024;

  @TempDir Path folder;

  @Test
  void clientsOfDebianWorkThroughCollectionAndARestart() throws Exception {
    Path image = formatted("lz4+rs");
    byte[] bytes = new byte[PAGES * PAGE];
    new Random(1).nextBytes(bytes);
    Path first = Files.write(folder.resolve("first"), bytes);
    Arrays.fill(bytes, 5000, 900_000, (byte) 0);
    Path second = Files.write(folder.resolve("second"), bytes);

    try (Served served = new Served(image, "--unix", folder.resolve("s"), "--no-cell-wear")) {
      String uri = served.uri();
      assertThat(run("nbdinfo", uri))
          .contains("newstyle-fixed", "export-size: 4194304", "can_fua: true", "can_trim: true");
      assertThat(run("nbdinfo", "--list", uri)).contains("export=\"\"");
      run("nbdcopy", "--connections=4", "--threads=4", first, uri);
      assertThat(run("qemu-img", "compare", "-f", "raw", "-F", "raw", first, uri))
          .contains("identical");
      assertThat(
              run(
                  "fio",
                  "--name=a",
                  "--ioengine=nbd",
                  "--uri=" + uri,
                  "--rw=randwrite",
                  "--bsrange=512-16k",
                  "--size=4m",
                  "--loops=3",
                  "--iodepth=16",
                  "--verify=crc32c",
                  "--verify_state_save=0"))
          .contains("err= 0", "READ:");
      run("qemu-img", "convert", "-n", "-f", "raw", "-O", "raw", second, uri);

      JsonNode report = served.stop();
      assertThat(report.get("errors").asInt()).isZero();
      assertThat(report.get("gcCopies").asInt()).isPositive();
      assertThat(report.get("erases")).isEqualTo(json("image info @", image).get("erases"));
      assertThat(report.requiredAt("/config/cellWear").asBoolean()).isFalse();
      assertThat(json("image wear @", image).get("cellWear").isNull()).isTrue();
      assertThat(folder.resolve("s")).doesNotExist();
    }
    try (Served served = new Served(image, "--port", 0, "--read-only")) {
      assertThat(served.uri()).startsWith("nbd://127.0.0.1:");
      run("nbdcopy", served.uri(), folder.resolve("copy"));
      assertThat(folder.resolve("copy")).hasSameBinaryContentAs(second);
    }
  }

  @Test
  void imageWrittenInSeveralStreamsOpensWithOne() throws Exception {
    Path image = formatted("plain");
    List<String> job =
        List.of(
            "--name=a",
            "--ioengine=nbd",
            "--rw=randwrite",
            "--random_distribution=zipf:0.9",
            "--size=4m",
            "--io_size=24m");
    try (Served served = new Served(image, "--unix", folder.resolve("s"), "--placement", "dac:3")) {
      run("fio", Stream.concat(job.stream(), Stream.of("--uri=" + served.uri())).toArray());
      run("nbdcopy", served.uri(), folder.resolve("copy"));

      JsonNode report = served.stop();
      assertThat(report.at("/config/streams").asInt()).isEqualTo(3);
      assertThat(report.get("erases").asInt()).isPositive();
    }
    assertThat(folder.resolve("copy")).hasBinaryContent(contentsOf(image));
  }

  @Test
  void recordingReplaysToWhatTheServerHolds() throws Exception {
    Path image = formatted("plain");
    Path recording = folder.resolve("recording");
    Path replayed = folder.resolve("replayed.img");
    Random random = new Random(1);
    try (Served served = new Served(image, "--unix", folder.resolve("s"), "--record", recording);
        Client client = Client.of(folder.resolve("s"))) {
      for (int i = 0; i < 300; i++) {
        byte[] bytes = new byte[1 + random.nextInt(3 * PAGE)];
        random.nextBytes(bytes);
        int type =
            List.of(Client.WRITE, Client.TRIM, Client.WRITE_ZEROES, Client.WRITE).get((i + 1) % 4);
        assertThat(
                client.call(
                    0,
                    type,
                    random.nextInt(50 * PAGE),
                    bytes.length,
                    type == Client.WRITE ? bytes : new byte[0]))
            .isZero();
      }
      client.call(0, Client.WRITE, 60 * PAGE, 1, (byte) 1);
      client.call(0, Client.TRIM, 40 * PAGE, 21 * PAGE);
      long hostWrites = served.stop().get("hostWrites").asLong();

      JsonNode run =
          json(
              "run @ --scheme all --addresses raw --no-prefill --warmup 0 --loops 1 --verify --image @",
              recording,
              replayed);
      assertThat(run.get("results").findValuesAsText("hostWrites"))
          .hasSize(10)
          .containsOnly("" + hostWrites);
    }
    assertThat(Arrays.copyOf(contentsOf(replayed), 61 * PAGE))
        .isEqualTo(Arrays.copyOf(contentsOf(image), 61 * PAGE));
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "lz4+rs"})
  void whatWasFlushedOutlastsAKillInTheMidstOfWrites(String scheme) throws Exception {
    Path image = formatted(scheme);
    Path socket = folder.resolve("s");
    Random random = new Random(1);
    int[] flushed = new int[PAGES];
    int[] sent = new int[PAGES];
    for (int round = 0; round < 4; round++) {
      try (Served served = new Served(image, "--unix", socket);
          Client client = Client.of(socket)) {
        for (int page = 0; page < PAGES; page++) {
          byte[] found = client.read((long) page * PAGE, PAGE);
          int version = ByteBuffer.wrap(found).getInt();
          assertThat(version).isBetween(flushed[page], sent[page]);
          assertThat(found).isEqualTo(version(page, version));
        }
        for (int i = 0; i < 1000 + 50; i++) {
          int page = random.nextInt(PAGES);
          client.ask(0, Client.WRITE, (long) page * PAGE, PAGE, version(page, ++sent[page]));
          if (i < 1000) {
            assertThat(client.reply()).isZero();
            flushed[page] = sent[page];
          }
          if (i == 999) {
            assertThat(client.call(0, Client.FLUSH, 0, 0)).isZero();
          }
        }
        served.kill();
      }
      assertThat(json("image check @", image).get("ok").asBoolean()).isTrue();
    }
  }

  @Test
  void largeRequestsThatAreAbandonedLeaveASmallHeapServing() throws Exception {
    Path image = folder.resolve("chip.img");
    json("image create @ --blocks 200", image);
    json("image format @ --scheme plain --op 0.28", image);
    Path socket = folder.resolve("s");
    List<Client> others = new ArrayList<>();
    try (Served served = new Served(image, "--unix", socket);
        Client client = Client.of(socket)) {
      for (int i = 0; i < 100; i++) {
        others.add(Client.of(socket));
        others.get(i).ask(0, i % 10 == 0 ? Client.READ : Client.WRITE, 0, 1 << 25);
      }
      assertThat(client.call(0, Client.WRITE, 0, 1, (byte) 1)).isZero();
      for (Client other : others) {
        other.close();
      }
      assertThat(client.read(0, 1 << 25)).startsWith(1, 0);
      assertThat(served.stop().get("writes").asInt()).isEqualTo(1);
    }
  }

  /** The recipe is taken from the manual, with fewer rows. */
  @Test
  void recipeOfTheManualEndsInACleanExt4AndATableOfSchemes() throws Exception {
    Stream.of("nbdfuse", "mkfs.ext4", "sqlite3", "fusermount3").forEach(Outside::program);
    assumeTrue(
        Files.isWritable(Path.of("/dev/loop-control")) && Files.isWritable(Path.of("/dev/fuse")),
        "needs loop devices and FUSE");
    String manual = Files.readString(Outside.PROJECT.resolve("docs/serve.md"));
    int start = manual.indexOf("```sh\n", manual.indexOf("## ext4 and SQLite")) + 6;
    String recipe =
        manual
            .substring(start, manual.indexOf("```", start))
            .replace("seq 1000", "seq 20")
            .replace("--scheme all", "--scheme all --warmup 0 --loops 1");
    Path launcher =
        Files.writeString(
            folder.resolve("womsim"),
            "#!/bin/sh\nexec '" + String.join("' '", Packaged.womsim()) + "' \"$@\"\n");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();

    String out =
        run(
            "bash",
            "-ec",
            "cd \"$0\"; PATH=$PATH:/usr/sbin; sudo() { \"$@\"; }; trap 'umount mnt fuse 2>/dev/null || :; kill $(jobs -p) 2>/dev/null || :' EXIT\n"
                + recipe,
            folder);

    assertThat(out)
        .contains(
            "Pass 5: Checking group summary",
            "(recording)",
            "\nlz4+pack ",
            "\nauto ",
            "\nlz4+recycle ");
  }

  @Test
  void traceOnStandardInputIsReplayedAsItsFileIs() throws Exception {
    Path trace = Files.writeString(folder.resolve("trace"), Samples.BY_FORMAT.get("spc"));
    String options = " --loops 300 --warmup 0 --scheme plain";
    List<Object> command =
        new ArrayList<>(List.of("-c", "gzip < \"$0\" | \"$@\" run - --json -" + options, trace));
    command.addAll(Packaged.womsim());
    assertThat(Cli.parse(run("sh", command.toArray())).get("results"))
        .isEqualTo(json("run @" + options, trace).get("results"));
  }

  /** A page begins with its version. Version 0 is zeros, and the others compress to about half. */
  private static byte[] version(int page, int version) {
    byte[] noise = new byte[version == 0 ? 0 : PAGE / 2];
    new Random(page * 1000L + version).nextBytes(noise);
    return ByteBuffer.wrap(Arrays.copyOf(noise, PAGE)).putInt(version).array();
  }

  private static byte[] contentsOf(Path image) throws IOException {
    try (Chip chip = Chips.openReadOnly(image)) {
      return NumberedWrites.contentsOf(Drive.open(chip, Schemes::named));
    }
  }

  private Path formatted(String scheme) {
    Path image = folder.resolve("chip.img");
    json("image create @ --blocks 40 --pages-per-block 32", image);
    json("image format @ --logical-pages " + PAGES + " --scheme " + scheme, image);
    return image;
  }

  private String run(String program, Object... arguments) throws Exception {
    Ended ended =
        Outside.run(
            folder,
            Stream.concat(Stream.of(Outside.program(program)), Stream.of(arguments)).toArray());
    assertThat(ended.status()).as(program + ": " + ended.err() + ended.out()).isZero();
    return ended.out();
  }
}
