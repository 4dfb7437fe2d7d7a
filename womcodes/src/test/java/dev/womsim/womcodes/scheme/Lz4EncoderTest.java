package dev.womsim.womcodes.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jpountz.lz4.LZ4Factory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class Lz4EncoderTest {
  private static final int[] MOST_LENGTHS = {40, 40, 600, 4096, 4096, Lz4Encoder.MOST_BYTES};

  private final Lz4Encoder encoder = new Lz4Encoder();

  @Property(tries = 600, seed = "1")
  void blocksAreThoseOfTheLibrary(@ForAll long seed) {
    Random random = new Random(seed);
    int most = MOST_LENGTHS[random.nextInt(MOST_LENGTHS.length)];
    int length = random.nextInt(4) == 0 ? most : random.nextInt(most);
    int offset = random.nextInt(3);
    byte[] bytes = repetitive(offset + length + random.nextInt(3), random);
    byte[] block = Lz4.roomFor(length);

    int size = encoder.compress(bytes, offset, length, block, 2);

    assertThat(Arrays.copyOfRange(block, 2, 2 + size))
        .isEqualTo(LZ4Factory.safeInstance().fastCompressor().compress(bytes, offset, length));
  }

  /** Returns stretches of noise and of earlier bytes, of any length and in any share. */
  private static byte[] repetitive(int length, Random random) {
    byte[] bytes = new byte[length];
    int letters = 1 << random.nextInt(9);
    int longest = 2 << random.nextInt(11);
    double repeated = random.nextDouble();
    for (int at = 0; at < length; ) {
      int distance = at > 0 && random.nextDouble() < repeated ? 1 + random.nextInt(at) : 0;
      for (int end = Math.min(length, at + 1 + random.nextInt(longest)); at < end; at++) {
        bytes[at] = distance > 0 ? bytes[at - distance] : (byte) random.nextInt(letters);
      }
    }
    return bytes;
  }
}
