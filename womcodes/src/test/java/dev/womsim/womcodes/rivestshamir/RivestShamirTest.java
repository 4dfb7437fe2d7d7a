package dev.womsim.womcodes.rivestshamir;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.womcodes.Group;
import dev.womsim.womcodes.code.Bits;
import dev.womsim.womcodes.code.WomCode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RivestShamirTest {
  // Table 1 of "Concurrent Use of Write-Once Memory".
  private static final List<String> DATA = List.of("00", "10", "01", "11");
  private static final List<String> FIRST = List.of("000", "100", "010", "001");
  private static final List<String> SECOND = List.of("111", "011", "101", "110");

  private final WomCode code = new RivestShamir();

  static Stream<Arguments> everyPair() {
    return IntStream.range(0, 16).mapToObj(pair -> Arguments.of(pair / 4, pair % 4));
  }

  @ParameterizedTest
  @MethodSource("everyPair")
  void everyPairOfWritesFollowsTheTable(int first, int second) {
    Group group = new Group(code);
    assertThat(group.write(DATA.get(first))).isTrue();
    assertThat(group.cells()).isEqualTo(FIRST.get(first));
    assertThat(group.read()).isEqualTo(DATA.get(first));

    assertThat(group.write(DATA.get(second))).isTrue();
    boolean firstStillFits = first == second || first == 0;
    assertThat(group.cells()).isEqualTo((firstStillFits ? FIRST : SECOND).get(second));
    assertThat(group.read()).isEqualTo(DATA.get(second));
  }

  @Test
  void writeSucceedsExactlyWhenSomeWordOfTheTableIsInReach() {
    for (String cells : Stream.concat(FIRST.stream(), SECOND.stream()).toList()) {
      for (int data = 0; data < 4; data++) {
        Optional<String> word =
            Stream.of(FIRST.get(data), SECOND.get(data))
                .filter(candidate -> Group.onlySetsCells(cells, candidate))
                .findFirst();
        Group group = new Group(code, cells);
        assertThat(group.write(DATA.get(data))).isEqualTo(word.isPresent());
        assertThat(group.cells()).isEqualTo(word.orElse(cells));
      }
    }
  }

  @Test
  void wholeWordsTakeEveryPairOfBytesInEveryPosition() {
    byte[] data = new byte[19];
    byte[] decoded = new byte[19];
    for (int pair = 0; pair < 1 << 16; pair++) {
      byte[] cells = new byte[48];
      for (int value : new int[] {pair >> 8, pair}) {
        Arrays.fill(data, (byte) value);
        assertThat(code.encode(data, data.length, cells, 0)).isTrue();
        code.decode(cells, 0, decoded, decoded.length);
        assertThat(decoded).isEqualTo(data);
      }
    }
  }

  @Property(tries = 100, seed = "1")
  void tileHasEachGroupAtOnePlaceOfItsThreeWords(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int tiles) {
    Random random = new Random(seed);
    byte[] data = new byte[16 * tiles];
    byte[] words = new byte[1 + 24 * tiles];
    byte[] groups = new byte[24 * tiles];
    byte[] decoded = new byte[data.length];
    for (int write = 0; write < 2; write++) {
      random.nextBytes(data);
      assertThat(code.encode(data, data.length, words, 1)).isTrue();
      BitSet expected = new BitSet();
      for (int group = 0; group < 64 * tiles; group++) {
        code.write(data, 2L * group, groups, 3L * group);
        // Words are little-endian, and the tile's second word of data takes the odd places.
        int place = group % 32 / 4 * 8 + 6 - group % 4 * 2 + group % 64 / 32;
        for (int cell = 0; cell < 3; cell++) {
          boolean isSet = Bits.get(groups, 3L * group + cell, 1) == 1;
          expected.set(8 + (group / 64 * 3 + cell) * 64 + place, isSet);
        }
      }
      assertThat(BitSet.valueOf(words)).isEqualTo(expected);
      code.decode(words, 1, decoded, decoded.length);
      assertThat(decoded).isEqualTo(data);
    }
  }

  @Property(tries = 300, seed = "1")
  void wholeWordsLastAsLongAndSetAsManyCellsAsSingleGroups(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 70) int length) {
    Random random = new Random(seed);
    byte[] data = new byte[length];
    random.nextBytes(data);
    byte[] words = new byte[(int) code.encodedSize(length)];
    byte[] groups = new byte[2 * length];
    while (true) {
      boolean fits =
          IntStream.range(0, 4 * length).allMatch(g -> code.write(data, 2L * g, groups, 3L * g));
      assertThat(code.encode(data, length, words, 0)).isEqualTo(fits);
      if (!fits) {
        return;
      }
      assertThat(BitSet.valueOf(words).cardinality())
          .isEqualTo(BitSet.valueOf(groups).cardinality());
      data[random.nextInt(length)] = (byte) random.nextInt();
    }
  }
}
