package dev.womsim.womcodes.tabular;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.womcodes.Group;
import dev.womsim.womcodes.code.WomCode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TabularTest {
  @Test
  void writesFollowThePapersDescription() {
    Group group = new Group(new Tabular(2, 3, 2));
    List<String> states = new ArrayList<>();
    for (String data : List.of("01", "00", "01", "01", "10")) {
      assertThat(group.write(data)).isTrue();
      states.add(group.cells().replaceAll("(..)(..)", "$1:$2 ").strip());
    }
    assertThat(states)
        .containsExactly(
            "01:10 00:00 00:00", // +1 starts a row
            "01:10 11:10 00:00", // +3 starts another
            "01:11 11:10 00:00", // +1 fills the first
            "01:11 11:10 00:00", // +0 needs no cell
            "01:11 11:10 01:10"); // +1 needs a new row
    assertThat(group.write("00")).as("+2 finds no row").isFalse();
  }

  @Property(tries = 300, seed = "1")
  void cellsAlwaysSumToTheDataByFormulaOne(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 130) int m,
      @ForAll @IntRange(min = 1, max = 6) int k,
      @ForAll @IntRange(min = 1, max = 70) int l) {
    Random random = new Random(seed);
    // Few increments, so that rows fill up at any width.
    List<BigInteger> increments =
        Stream.generate(() -> new BigInteger(m, random)).limit(3).toList();
    Group group = new Group(new Tabular(m, k, l));
    BigInteger value = BigInteger.ZERO;
    for (int write = 0; write < 100; write++) {
      BigInteger next = value.add(increments.get(random.nextInt(3))).mod(BigInteger.TWO.pow(m));
      String before = group.cells();
      if (group.write(Group.digits(next, m))) {
        value = next;
        assertThat(Group.onlySetsCells(before, group.cells())).isTrue();
      } else {
        assertThat(group.cells()).isEqualTo(before);
        assertThat(before.charAt((k - 1) * (m + l) + m)).as("the last row is used").isEqualTo('1');
      }
      assertThat(formulaOne(group.cells(), m, k, l)).isEqualTo(value);
      assertThat(group.read()).isEqualTo(Group.digits(value, m));
    }
  }

  @ParameterizedTest
  @CsvSource({"1,1,1", "1,3,4", "2,1,3", "2,2,3", "2,3,3", "2,5,2", "3,4,2"})
  void sureWritesAreWhatASearchOfAllSequencesFinds(int m, int k, int l) {
    WomCode code = new Tabular(m, k, l);
    Set<String> states = Set.of(new Group(code).cells());
    int writes = 0;
    for (boolean allFit = true; allFit; writes += allFit ? 1 : 0) {
      Set<String> next = new HashSet<>();
      for (String cells : states) {
        for (int data = 0; data < 1 << m; data++) {
          Group group = new Group(code, cells);
          allFit &= group.write(Group.digits(BigInteger.valueOf(data), m));
          next.add(group.cells());
        }
      }
      states = next;
    }
    assertThat(code.sureWrites()).isEqualTo(writes);
  }

  private static BigInteger formulaOne(String cells, int m, int k, int l) {
    BigInteger sum = BigInteger.ZERO;
    for (int i = 0; i < k; i++) {
      String row = cells.substring(i * (m + l), (i + 1) * (m + l));
      long count = row.substring(m).chars().filter(cell -> cell == '1').count();
      sum = sum.add(new BigInteger(row.substring(0, m), 2).multiply(BigInteger.valueOf(count)));
    }
    return sum.mod(BigInteger.TWO.pow(m));
  }
}
