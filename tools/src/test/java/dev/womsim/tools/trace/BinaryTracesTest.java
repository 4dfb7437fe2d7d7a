package dev.womsim.tools.trace;

import static dev.womsim.tools.cli.Cli.assertRefused;
import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import dev.womsim.tools.Outside;
import dev.womsim.tools.trace.input.Input;
import dev.womsim.tools.trace.request.Origin;
import dev.womsim.tools.trace.request.Reading;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** blktrace, vscsi and tar, with files that are made from the structures in their sources. */
class BinaryTracesTest {
  private static final int ISSUE = 7 | 1 << 22;
  private static final int READ = ISSUE | 1 << 16;
  private static final int WRITE = ISSUE | 1 << 17;
  private static final int DISCARD = WRITE | 1 << 29;
  private static final int MESSAGE = 2 | 1 << 26;
  private static final int PASSED_THROUGH = WRITE | 1 << 25;
  private static final List<String> BY_TIME =
      List.of(
          "WRITE 8192+4096 on 0",
          "READ 512+1024 on 0",
          "TRIM 0+65536 on 0",
          "WRITE 1048576+1536 on 0");
  private static final String MSR = Samples.BY_FORMAT.get("msr");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void filesOfAllCpusAreMergedByTimeWhicheverIsNamed(boolean bigEndian) throws IOException {
    Map<String, byte[]> files =
        cpuFiles(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    Files.write(folder.resolve("sdb.blktrace.0"), files.get("sda.blktrace.1"));

    for (String name : files.keySet()) {
      assertThat(Samples.requestsOf(folder.resolve(name))).isEqualTo(BY_TIME);
    }
    assertThat(Samples.requestsOf(Files.write(folder.resolve("all.tar"), tar(files))))
        .isEqualTo(BY_TIME);
  }

  @Test
  void blkparseMakesTheSameOfThem() throws Exception {
    cpuFiles(ByteOrder.LITTLE_ENDIAN);

    String text =
        Outside.run(folder, Outside.program("blkparse"), "-s", "-D", folder, "-i", "sda").out();

    assertThat(Samples.requestsOf(Files.writeString(folder.resolve("text"), text)))
        .isEqualTo(BY_TIME);
  }

  @Test
  void secondVersionOfVscsiIsReadAndOtherCommandsAreCounted() throws IOException {
    ByteBuffer records = ByteBuffer.allocate(3 * 40 + 7).order(ByteOrder.LITTLE_ENDIAN);
    for (int command : new int[] {0x8A, 0x35, 0x28}) {
      records
          .putShort((short) command)
          .putShort((short) 0x200)
          .putInt(1)
          .putInt(4096)
          .putInt(1)
          .putLong(16)
          .putLong(99)
          .putLong(5);
    }
    Path file = Files.write(folder.resolve("trace"), records.array());

    assertThat(Samples.requestsOf(file))
        .containsExactly("WRITE 8192+4096 on 0", "READ 8192+4096 on 0");
    assertThat(womsim("trace info @", file).err())
        .contains("1 of its commands", "record 4 is cut short");
  }

  @Test
  void archiveOfSeveralTracesAsksWhichAndTheyMayBeCompressed() throws IOException {
    Map<String, byte[]> files =
        new TreeMap<>(
            Map.of(
                "set/README.txt",
                "About".getBytes(UTF_8),
                "set/web.csv.gz",
                gzip(MSR.getBytes(UTF_8))));
    Path file = Files.write(folder.resolve("set.tgz"), gzip(tar(files)));
    assertThat(json("trace info @", file).get("bytesWritten").asInt()).isEqualTo(5632);

    files.put("set/src.csv", MSR.repeat(2).getBytes(UTF_8));
    Files.write(file, tar(files));

    assertRefused(womsim("trace info @", file), "--member with one of set/src.csv set/web.csv.gz");
    assertThat(json("trace info @ --member src.csv", file).get("writes").asInt()).isEqualTo(4);
  }

  @Test
  void lineThatAnArchiveCutsShortIsNeverReadAsASmallerRequest() throws IOException {
    byte[] archive = tar(Map.of("log", "f write 0 4096\nf write 0 4096\n".getBytes(UTF_8)));
    Path file = Files.write(folder.resolve("head"), Arrays.copyOf(archive, 512 + 27));

    assertThat(Samples.requestsOf(file)).containsExactly("WRITE 0+4096 on 0");
    assertThat(womsim("trace info @", file).err()).contains("log is cut short");
  }

  @Test
  void compressedFileThatNeverEndsIsStopped() throws IOException {
    byte[] frame = Zstd.compress(("#" + "0".repeat(60_000) + "\n").repeat(100).getBytes(UTF_8));
    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    IntStream.range(0, 1000).forEach(copy -> bomb.writeBytes(frame));

    Origin origin =
        new Origin(Files.write(folder.resolve("bomb"), bomb.toByteArray()), Reading.USUAL);

    try (InputStream in = new Input(origin, start -> false).open()) {
      assertThatThrownBy(() -> in.transferTo(OutputStream.nullOutputStream()))
          .hasMessageContaining("limit of expanding");
    }
  }

  private Map<String, byte[]> cpuFiles(ByteOrder order) throws IOException {
    Map<String, byte[]> files =
        Map.of(
            "sda.blktrace.0", new byte[0],
            "sda.blktrace.1",
                events(
                    order,
                    1,
                    new int[] {1, MESSAGE, 0, 0, 5},
                    new int[] {2, WRITE, 16, 4096, 0},
                    new int[] {5, DISCARD, 0, 65_536, 0}),
            "sda.blktrace.2",
                events(
                    order,
                    2,
                    new int[] {3, READ, 1, 1024, 0},
                    new int[] {4, PASSED_THROUGH, 0, 36, 6},
                    new int[] {6, WRITE, 2048, 1536, 0}));
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Files.write(folder.resolve(file.getKey()), file.getValue());
    }
    return files;
  }

  /** Each event is its time, action, sector, bytes, and the length of its payload. */
  private static byte[] events(ByteOrder order, int cpu, int[]... events) {
    ByteBuffer bytes = ByteBuffer.allocate(1024).order(order);
    int sequence = 0;
    for (int[] event : events) {
      sequence += event[1] == MESSAGE ? 0 : 1;
      bytes
          .putInt(0x65617407)
          .putInt(sequence)
          .putLong(1000L * event[0])
          .putLong(event[2])
          .putInt(event[3])
          .putInt(event[1]);
      bytes
          .putInt(77)
          .putInt(8 << 20)
          .putInt(cpu)
          .putShort((short) 0)
          .putShort((short) event[4])
          .put("x".repeat(event[4]).getBytes(UTF_8));
    }
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  private static byte[] tar(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        TarArchiveEntry entry = new TarArchiveEntry(file.getKey());
        entry.setSize(file.getValue().length);
        tar.putArchiveEntry(entry);
        tar.write(file.getValue());
        tar.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] gzip(byte[] plain) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(plain);
    }
    return bytes.toByteArray();
  }
}
