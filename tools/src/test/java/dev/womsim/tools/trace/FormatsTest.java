package dev.womsim.tools.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.tools.Outside;
import dev.womsim.tools.trace.request.Reading;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
  private static final List<String> EXPECTED =
      List.of("WRITE 8192+4096 on 0", "READ 512+1024 on 0", "WRITE 1048576+1536 on 1");

  @TempDir Path folder;

  static Set<String> formats() {
    return Samples.BY_FORMAT.keySet();
  }

  @ParameterizedTest
  @MethodSource("formats")
  void formatIsToldByItsContentsHoweverItWasSaved(String format) throws IOException {
    String text = Samples.BY_FORMAT.get(format);
    List<byte[]> forms =
        List.of(
            text.getBytes(UTF_8),
            text.strip().getBytes(UTF_8),
            ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(UTF_8),
            text.getBytes(StandardCharsets.UTF_16),
            text.toUpperCase(Locale.ROOT).getBytes(UTF_8),
            ("Traces of our lab\n\n# 1 2 3\n" + text.replace("\n", "  \n\n")).getBytes(UTF_8));
    for (byte[] form : forms) {
      assertReadsAs(format, form);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"msr", "spc", "alibaba", "tencent", "systor", "cloudphysics"})
  void columnsMayBeQuotedPaddedOrPartedOtherwise(String format) throws IOException {
    String text = Samples.BY_FORMAT.get(format);
    for (String form :
        List.of(
            text.replace(',', ';').replace('.', ','),
            text.replace(',', '\t'),
            text.replace(",", " , "),
            text.replaceAll("[^,\n]+", "\"$0\""))) {
      assertReadsAs(format, form.getBytes(UTF_8));
    }
  }

  @Test
  void headerMayMoveColumnsAndAddOthers() throws IOException {
    assertReadsAs(
        "alibaba",
        """
        timestamp,note,Length,Offset,opcode,Device ID
        1,a,4096,8192,W,3
        2,b,1024,512,R,3
        3,c,1536,1048576,W,7
        """
            .getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fio version 3 iolog\n17 /dev/sda trim 4096 2147483648",
        "8,0 1 1 0.1 697 D DS 8 + 4194304 [fstrim]"
      })
  void trimMayPassTheLimitOfAWrite(String text) throws IOException {
    assertThat(Samples.requestsOf(Files.writeString(folder.resolve("trace"), text)))
        .containsExactly("TRIM 4096+2147483648 on 0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "zstd", "xz", "bzip2"})
  void compressedStreamsAreReadToTheEndOfTheLastAndNeverCutShort(String program) throws Exception {
    String text = Samples.BY_FORMAT.get("msr");
    int cut = text.indexOf('\n') + 1;
    Path packed = folder.resolve("packed");
    Outside.run(
        folder,
        Outside.program("sh"),
        "-c",
        "{ printf %s \"$1\" | \"$0\"; printf %s \"$2\" | \"$0\"; } > \"$3\"",
        Outside.program(program),
        text.substring(0, cut),
        text.substring(cut),
        packed);
    byte[] bytes = Files.readAllBytes(packed);

    assertReadsAs("msr", bytes);
    Files.write(packed, Arrays.copyOf(bytes, bytes.length - 5));
    assertThatThrownBy(() -> Samples.requestsOf(packed))
        .hasMessageContaining(program + " data is damaged or cut short");
  }

  private void assertReadsAs(String format, byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("trace.blkparse"), bytes);
    assertThat(TraceSummary.scan(new Trace(file, Reading.USUAL), OptionalInt.empty()).format())
        .isEqualTo(format);
    assertThat(Samples.requestsOf(file))
        .isEqualTo(
            format.equals("cloudphysics")
                ? EXPECTED.stream().map(one -> one.replace("on 1", "on 0")).toList()
                : EXPECTED);
  }
}
