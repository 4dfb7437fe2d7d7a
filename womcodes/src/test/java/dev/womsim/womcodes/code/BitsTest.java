package dev.womsim.womcodes.code;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BitsTest {
  private static final int BYTES = 12;
  private static final int BITS = BYTES * Byte.SIZE;

  @Test
  void everyFieldIsThatOfTheBytesAsOneNumber() {
    Random random = new Random(1);
    for (int width = 0; width <= Long.SIZE; width++) {
      BigInteger ones = BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE);
      for (int at = 0; at + width <= BITS; at++) {
        byte[] bytes = new byte[BYTES];
        random.nextBytes(bytes);

        assertThat(Bits.get(bytes, at, width))
            .isEqualTo(
                new BigInteger(1, bytes).shiftRight(BITS - at - width).and(ones).longValue());
      }
    }
  }
}
