package dev.womsim.womcodes.sum;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.womcodes.Codes;
import dev.womsim.womcodes.Group;
import dev.womsim.womcodes.code.WomCode;
import java.math.BigInteger;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SumCodeTest {
  /** The model sums the numbers of the set cells, and tries all supersets for the lightest. */
  @ParameterizedTest
  @CsvSource({"hamming, 2", "hamming, 3", "linear, 2", "linear, 3"})
  void writeSetsAsFewCellsAsAnyCouldInEveryState(String family, int bits) {
    WomCode code = Codes.named(family + ":" + bits);
    int cells = (1 << bits) - 1;
    for (int state = 0; state < 1 << cells; state++) {
      for (int value = 0; value <= cells; value++) {
        check(code, state, value);
      }
    }
  }

  @Property(tries = 300, seed = "1")
  void soDoesOneOfFourBits(@ForAll boolean xor, @ForAll long seed) {
    Random random = new Random(seed);
    int state = random.nextInt(1 << 15) | (random.nextBoolean() ? random.nextInt(1 << 15) : 0);
    check(xor ? SumCode.hamming(4) : SumCode.linear(4), state, random.nextInt(16));
  }

  @ParameterizedTest
  @ValueSource(strings = {"hamming:7", "linear:7", "hamming:5", "linear:5"})
  void longCodeTakesItsSureWritesOfTheCostliestValues(String name) {
    WomCode code = Codes.named(name);
    Group group = new Group(code);
    for (int write = 0; write < code.sureWrites(); write++) {
      String costliest = "";
      for (int value = 0; value < 1 << code.dataBits(); value++) {
        Group tried = new Group(code, group.cells());
        String data = Group.digits(BigInteger.valueOf(value), code.dataBits());
        assertThat(tried.write(data)).isTrue();
        assertThat(tried.read()).isEqualTo(data);
        costliest = weight(tried.cells()) > weight(costliest) ? tried.cells() : costliest;
      }
      group = new Group(code, costliest);
    }
  }

  private static void check(WomCode code, int state, int value) {
    int cells = code.cells();
    boolean xor = code.name().startsWith("hamming");
    OptionalInt fewest =
        IntStream.range(0, 1 << cells)
            .filter(word -> (word & state) == state && sum(word, cells, xor) == value)
            .map(Integer::bitCount)
            .min();
    String before = Group.digits(BigInteger.valueOf(state), cells);
    Group group = new Group(code, before);

    assertThat(group.write(Group.digits(BigInteger.valueOf(value), code.dataBits())))
        .isEqualTo(fewest.isPresent());

    int after = Integer.parseInt(group.cells(), 2);
    assertThat(Integer.bitCount(after)).isEqualTo(fewest.orElse(Integer.bitCount(state)));
    assertThat(after & state).isEqualTo(state);
    assertThat(Integer.parseInt(group.read(), 2))
        .isEqualTo(sum(after, cells, xor))
        .isEqualTo(fewest.isPresent() ? value : sum(state, cells, xor));
  }

  private static int sum(int word, int cells, boolean xor) {
    return IntStream.rangeClosed(1, cells)
        .filter(cell -> (word >> (cells - cell) & 1) == 1)
        .reduce(0, (sum, cell) -> xor ? sum ^ cell : (sum + cell) % (cells + 1));
  }

  private static long weight(String digits) {
    return digits.chars().filter(digit -> digit == '1').count();
  }
}
