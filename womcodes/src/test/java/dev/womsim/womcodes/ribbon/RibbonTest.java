package dev.womsim.womcodes.ribbon;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RibbonTest {
  private final Ribbon code = new Ribbon();
  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({"4096, 128, 40", "2048, 64, 36", "64, 60, 39"})
  void twoPagesOfRandomDataAndTheirSpareBytesTakeAThird(int page, int spare, int leastOfForty) {
    int taken = 0;
    for (int trial = 0; trial < 40; trial++) {
      byte[] cells = random(2 * (page + spare - 42));
      Arrays.fill(cells, 2 * page, cells.length, (byte) -1);
      BitSet freeBefore = BitSet.valueOf(cells);
      byte[] message = random(page + 4);
      if (code.write(message, cells)) {
        taken++;
        byte[] found = new byte[message.length];
        new Ribbon().read(cells, found);
        assertThat(found).isEqualTo(message);
        BitSet freed = BitSet.valueOf(cells);
        freed.andNot(freeBefore);
        assertThat(freed.isEmpty()).isTrue();
      }
    }
    assertThat(taken).isGreaterThanOrEqualTo(leastOfForty);
  }

  @Test
  void fewerFreeCellsThanBitsTakeNothing() {
    assertThat(code.write(random(1100), random(2048))).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"68, 164", "516, 1100"})
  void readingAgainAfterAChangeGivesWhatReadingDoes(int messageBytes, int cellBytes) {
    byte[] cells = random(cellBytes);
    byte[] followed = new byte[messageBytes];
    byte[] read = new byte[messageBytes];
    code.read(cells, followed);
    for (int at = 0; at < cellBytes; at++) {
      cells[at] = (byte) random.nextInt();
      code.readAgain(cells, at, followed);
      new Ribbon().read(cells, read);
      assertThat(followed).isEqualTo(read);
    }
  }

  private byte[] random(int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }
}
