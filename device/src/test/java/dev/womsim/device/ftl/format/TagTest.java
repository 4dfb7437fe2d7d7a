package dev.womsim.device.ftl.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TagTest {
  @Test
  void anyThreeFlipsArePutRightAndNoFourPassForAnotherTag() {
    Tag tag = new Tag();
    byte[] cells = new byte[Tag.SIZE];
    tag.write(12_345, 1L << 40 | 77, 6144, 0, cells, 0);
    Random random = new Random(1);
    for (int one = 16; one < 160; one++) {
      for (int two = 16; two < one; two++) {
        for (int three = 15; three < two; three++) {
          // Bit 15 is no part of a tag, and so stands for two flips.
          byte[] flipped = flip(cells, one, two, three);
          boolean right = tag.parse(flipped, 0) && tag.key() == 12_345 && tag.shape() == 6144;
          assertThat(right && tag.sequence() == (1L << 40 | 77) && !tag.isLost()).isTrue();
        }
        int[] four = random.ints(16, 160).distinct().limit(4).toArray();
        assertThat(tag.parse(flip(cells, four), 0)).isFalse();
      }
    }
  }

  private static byte[] flip(byte[] cells, int... bits) {
    byte[] flipped = cells.clone();
    Arrays.stream(bits).forEach(bit -> flipped[bit / 8] ^= (byte) (1 << (bit % 8)));
    return flipped;
  }
}
