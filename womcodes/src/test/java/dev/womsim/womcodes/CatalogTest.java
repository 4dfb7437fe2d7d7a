package dev.womsim.womcodes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.womcodes.code.WomCode;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CatalogTest {
  static Stream<String> codes() {
    return Stream.concat(
        Codes.families().stream()
            .flatMap(family -> family.examples().stream())
            .filter(name -> !name.matches("(womv|polar).*")),
        Stream.of("tabular:3:8:2", "tabular:37:3:1"));
  }

  @ParameterizedTest
  @MethodSource("codes")
  void runsOfAnyLengthTakeASecondWriteOfAnother(String name) {
    WomCode code = Codes.named(name);
    assertThat(code.name()).isEqualTo(name);
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      byte[] cells = new byte[3 + (int) code.encodedSize(40)];
      for (int write = 0; write < 2; write++) {
        byte[] data = new byte[1 + random.nextInt(40)];
        random.nextBytes(data);
        BitSet lost = BitSet.valueOf(cells);
        assertThat(code.encode(data, data.length, cells, 3)).isTrue();
        lost.andNot(BitSet.valueOf(cells));
        assertThat(lost.isEmpty()).isTrue();
        byte[] decoded = new byte[data.length];
        code.decode(cells, 3, decoded, decoded.length);
        assertThat(decoded).isEqualTo(data);
      }
      assertThat(cells).startsWith(0, 0, 0);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "magic, unknown scheme 'magic'",
    "plainer, unknown scheme",
    "wom:, unknown code ''",
    "wom:append, unknown code 'append'",
    "wom:polar:1, use 2 to 16",
    "lz4+hamming:11, use 2 to 10",
    "wom:womv:4, use womv:1",
    "lz4+tabular:2:4, tabular:M:K:L",
    "wom:tabular:0:1:1, is impossible",
    "wom:tabular:999999999:999999999:999999999, is impossible"
  })
  void badNameIsRefusedWithTheRemedy(String name, String message) {
    assertThatThrownBy(() -> Schemes.named(name))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(message);
  }
}
