package dev.womsim.womcodes.polar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.womcodes.code.Bits;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolarTest {
  @Test
  void transformIsTheXorOverAllIndicesThatHaveTheBits() {
    long[] cells = new Random(1).longs(4).toArray();
    long[] transformed = cells.clone();
    Transform.apply(transformed);
    for (int index = 0; index < 256; index++) {
      int sum = 0;
      for (int cell = 0; cell < 256; cell++) {
        sum ^= (cell & index) == index ? Transform.bit(cells, cell) : 0;
      }
      assertThat(Transform.bit(transformed, index)).isEqualTo(sum);
    }
  }

  @Property(tries = 120, seed = "1")
  void writeOnAnyCellsKeepsThemAndReadsBackOrChangesNothing(@ForAll long seed) {
    Random random = new Random(seed);
    int count = 1 + random.nextInt(random.nextBoolean() ? 200 : 3000);
    int bits = 1 + random.nextInt(count) / (1 + random.nextInt(4));
    byte[] cells = new byte[count / 8 + 3];
    byte[] data = new byte[bits / 8 + 2];
    for (int write = 0; write < 6; write++) {
      random.nextBytes(data);
      BitSet before = BitSet.valueOf(cells);
      if (!PolarBlock.write(data, 3, bits, cells, 5, count)) {
        assertThat(write).as("erased cells take any data").isPositive();
        assertThat(BitSet.valueOf(cells)).isEqualTo(before);
        return;
      }
      byte[] found = data.clone();
      IntStream.range(3, 3 + bits).forEach(bit -> Bits.put(found, bit, 1, 0));
      PolarBlock.read(cells, 5, count, found, 3, bits);
      assertThat(found).isEqualTo(data);
      before.andNot(BitSet.valueOf(cells));
      assertThat(before.isEmpty()).isTrue();
      assertThat(Bits.get(cells, 0, 5) + Bits.get(cells, 5 + count, 11)).isZero();
    }
  }

  /** No code of rate one half can set under 11.0% of the cells, where the entropy is one half. */
  @Test
  void firstWriteSetsLittleMoreThanTheEntropyAllows() {
    byte[] data = new byte[2048];
    byte[] cells = new byte[4096];
    new Random(1).nextBytes(data);
    assertThat(new Polar(2).encodeInto(data, 2048, cells, 0, 4096)).isTrue();
    assertThat(BitSet.valueOf(cells).cardinality() / 32768.0).isBetween(0.108, 0.125);
  }

  @ParameterizedTest
  @CsvSource({"2, 64", "2, 4096", "3, 2048", "4, 512", "4, 4096", "8, 16384"})
  void runOfAnyLengthTakesItsWrites(int writes, int length) {
    Polar code = new Polar(writes);
    Random random = new Random(1);
    byte[] data = new byte[length];
    byte[] found = new byte[length];
    for (int run = 0; run < 10; run++) {
      byte[] cells = new byte[(int) code.encodedSize(length)];
      for (int write = 0; write < writes; write++) {
        random.nextBytes(data);
        assertThat(code.encode(data, length, cells, 0)).isTrue();
        code.decode(cells, 0, found, length);
        assertThat(found).isEqualTo(data);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"2, true", "3, true", "4, true", "3, false"})
  void sparseDataAndSmallChangesTakeTheirWritesAsRandomDataDoes(int writes, boolean onZeros) {
    Polar code = new Polar(writes);
    Random random = new Random(1);
    int failed = 0;
    for (int page = 0; page < 100; page++) {
      byte[] cells = new byte[code.cells() / 8];
      byte[] data = new byte[code.dataBits() / 8];
      if (!onZeros) {
        random.nextBytes(data);
      }
      boolean fits = true;
      for (int write = 0; write < writes && fits; write++) {
        random.ints(5, 0, data.length).forEach(at -> data[at] ^= (byte) (at | 1));
        fits = code.write(data, 0, cells, 0);
      }
      failed += fits ? 0 : 1;
    }
    assertThat(failed).isLessThanOrEqualTo(2);
  }
}
