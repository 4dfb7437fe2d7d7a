package dev.womsim.device.bch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.womsim.device.ecc.Ecc;
import dev.womsim.device.ftl.parity.ParitySizes;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BchTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @CsvSource({"4, c4c32c9ec768ef", "8, 46edc5b80cdebee92938a39761"})
  void parityIsWhatLinuxStores(int strength, String stored) {
    byte[] data = new byte[512];
    IntStream.range(0, data.length).forEach(i -> data[i] = (byte) i);

    assertThat(HexFormat.of().formatHex(parityOf(13, strength, data))).isEqualTo(stored);
  }

  /**
   * Zeros have no raw parity, so they store Linux's mask: the inverted raw parity of an erased
   * step.
   */
  @Test
  void maskIsThatOfSamsungsHardware() {
    assertThat(HexFormat.of().formatHex(parityOf(13, 16, new byte[512])))
        .isEqualTo("9ad7ef918880fbf7063a5c9f4924d07502e359e0e4bc1e20702e");
  }

  /**
   * With one error, the generator is the field's polynomial, and the parity a remainder that long
   * division gives.
   */
  @ParameterizedTest
  @CsvSource({"13, 0x201b", "14, 0x402b", "12, 0x1053"})
  void fieldsAreThoseOfLinux(int degree, int polynomial) {
    int remainder = polynomial ^ (1 << degree);

    byte[] parity = parityOf(degree, 1, new byte[] {(byte) 0xFE});

    assertThat(~ByteBuffer.wrap(parity).getChar() & 0xFFFF).isEqualTo(remainder << (16 - degree));
  }

  @ParameterizedTest
  @CsvSource({
    "8, 1, 20",
    "8, 4, 18",
    "9, 14, 32",
    "10, 8, 64",
    "13, 4, 512",
    "13, 8, 515",
    "14, 24, 1024",
    "14, 40, 1024",
    "15, 120, 2048"
  })
  void anyPatternOfUpToItsStrengthIsCorrected(int degree, int strength, int length) {
    BchCoder coder = new BchCoder(BchCode.of(degree, strength));
    for (int trial = 0; trial < 60 + 4000 / (strength * strength); trial++) {
      byte[] sent = codeword(coder, length);
      int wrong = trial % 3 == 0 ? strength : random.nextInt(strength + 1);
      // Some patterns are bursts at either end.
      int span = trial % 5 < 2 ? strength : 8 * length + coder.code().parityBits;
      int first = trial % 5 == 0 ? 8 * length + coder.code().parityBits - span : 0;
      byte[] found = flipped(sent, first, span, wrong);

      assertThat(coder.correct(found, 0, length, found, length)).isEqualTo(wrong);
      assertThat(found).isEqualTo(sent);
    }
  }

  /** A weak code miscorrects often, which is why a page also has a checksum. */
  @ParameterizedTest
  @CsvSource({"13, 2, 512, true", "8, 3, 20, true", "13, 8, 512, false", "14, 40, 1024, false"})
  void moreErrorsChangeNothingOrGiveAnotherCodeword(
      int degree, int strength, int length, boolean miscorrects) {
    BchCoder coder = new BchCoder(BchCode.of(degree, strength));
    int others = 0;
    for (int trial = 0; trial < 8000 / (strength * strength) + 20; trial++) {
      byte[] sent = codeword(coder, length);
      byte[] found = flipped(sent, 0, 8 * length, strength + 1 + random.nextInt(4));
      byte[] before = found.clone();
      if (coder.correct(found, 0, length, found, length) == BchCoder.FAILED) {
        assertThat(found).isEqualTo(before);
      } else {
        others++;
        assertThat(found).isNotEqualTo(sent);
        assertThat(coder.correct(found, 0, length, found, length)).isZero();
      }
    }
    assertThat(others > 0).isEqualTo(miscorrects);
  }

  @ParameterizedTest
  @CsvSource({"13, 4, 512", "13, 8, 512", "14, 40, 1024"})
  void newDataGetsItsParityOverTheOldByProgrammingAlone(int degree, int strength, int length) {
    BchCoder coder = new BchCoder(BchCode.of(degree, strength));
    int helpers = coder.code().parityBytes() / 2 + 8;
    for (int trial = 0; trial < 50; trial++) {
      byte[] old = codeword(coder, length);
      Arrays.fill(old, length - helpers, length, (byte) 0xFF);
      byte[] word = old.clone();
      IntStream.range(0, length - helpers).forEach(i -> word[i] &= (byte) random.nextInt());
      byte[] data = Arrays.copyOf(word, length - helpers);

      assertThat(coder.refit(word, length, helpers)).isTrue();

      assertThat(word).startsWith(data);
      assertThat(IntStream.range(0, word.length)).allMatch(i -> (word[i] & ~old[i]) == 0);
      assertThat(coder.correct(word, 0, length, word, length)).isZero();
      old[0]++;
      assertThat(coder.refit(old, length, 0)).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "bch:4/512, 56, 3.3e-6",
    "bch:8/512, 104, 5.5e-5",
    "bch:24/1024, 168, 5.1e-4",
    "bch:40/1024, 280, 1.3e-3"
  })
  void sizesAndTolerableRatesAreThoseOfTheReference(String name, int parityOf4KiB, double rate) {
    Ecc ecc = Ecc.named(name);

    assertThat(4096 / ecc.stepBytes() * ecc.parityBytes()).isEqualTo(parityOf4KiB);
    assertThat(ecc.tolerableRate()).isCloseTo(rate, withinPercentage(3));
  }

  /** Images rely on these, which exact binomial sums give. */
  @ParameterizedTest
  @CsvSource({"bch:4/512, 3", "bch:8/512, 4", "bch:24/1024, 7", "bch:40/1024, 9"})
  void tagsHaveTheParityThatMakesThemAsSafeAsAStep(String name, int bytes) {
    assertThat(ParitySizes.of(Ecc.named(name)).ofField()).isEqualTo(bytes);
  }

  private static byte[] parityOf(int degree, int strength, byte[] data) {
    BchCoder coder = new BchCoder(BchCode.of(degree, strength));
    byte[] parity = new byte[coder.code().parityBytes()];
    coder.encode(data, 0, data.length, parity, 0);
    return parity;
  }

  private byte[] codeword(BchCoder coder, int length) {
    byte[] word = new byte[length + coder.code().parityBytes()];
    random.nextBytes(word);
    coder.encode(word, 0, length, word, length);
    return word;
  }

  private byte[] flipped(byte[] word, int first, int span, int count) {
    byte[] copy = word.clone();
    random
        .ints(first, first + span)
        .distinct()
        .limit(count)
        .forEach(bit -> copy[bit / 8] ^= (byte) (0x80 >> (bit % 8)));
    return copy;
  }
}
