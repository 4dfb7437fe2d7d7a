package dev.womsim.womcodes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.womcodes.polar.Polar;
import dev.womsim.womcodes.ribbon.Ribbon;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.CRC32;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Many cells would hold the same data, but published results depend on which a code picks, and on
 * when it fails. The counts and checksums here were taken from plain, slower searches, and must
 * never be made anew from the code under test.
 */
class SameCellsTest {
  private final Random random = new Random(1);
  private final CRC32 checksum = new CRC32();
  private int successes;

  /** Each page is rewritten until the code fails. */
  @ParameterizedTest
  @CsvSource({
    "3064, 4096, 20, 40 a15657ab",
    "2476, 4096, 20, 60 eb763e11",
    "4096, 5870, 10, 20 ad6249ee",
    "820, 4096, 5, 80 20f89809",
    "301, 517, 100, 294 49a30833",
    "9, 23, 300, 1438 873f369e",
    "3, 7, 300, 1212 d009aa6a"
  })
  void polarPicksTheSameCells(int length, int size, int pages, String expected) {
    Polar code = new Polar(2);
    for (int page = 0; page < pages; page++) {
      byte[] cells = new byte[size];
      boolean written = true;
      while (written) {
        written = note(code.encodeInto(bytes(length), length, cells, 0, size), cells);
      }
    }

    assertThat(outcome()).isEqualTo(expected);
  }

  /** The length of the message varies, so that one work space has many sizes. */
  @ParameterizedTest
  @CsvSource({
    "4100, 8364, 172, 20, 20 9c72f0fc",
    "4200, 8364, 172, 40, 37 375e8d35",
    "520, 1040, 0, 300, 243 bf806b84",
    "40, 1000, 0, 100, 100 1c5f4a66",
    "500, 560, 520, 100, 100 507a84da",
    "24, 41, 0, 500, 397 9e10377"
  })
  void ribbonPicksTheSameCells(int length, int size, int erased, int tries, String expected) {
    Ribbon code = new Ribbon();
    for (int trial = 0; trial < tries; trial++) {
      byte[] cells = bytes(size);
      Arrays.fill(cells, size - erased, size, (byte) -1);
      note(code.write(bytes(length - trial % 20), cells), cells);
    }

    assertThat(outcome()).isEqualTo(expected);
  }

  private boolean note(boolean written, byte[] cells) {
    checksum.update(written ? 1 : 0);
    if (written) {
      successes++;
      checksum.update(cells);
    }
    return written;
  }

  private String outcome() {
    return successes + " " + Long.toHexString(checksum.getValue());
  }

  private byte[] bytes(int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }
}
