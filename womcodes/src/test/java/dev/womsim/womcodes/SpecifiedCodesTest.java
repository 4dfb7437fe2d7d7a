package dev.womsim.womcodes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.womcodes.polar.Polar;
import dev.womsim.womcodes.ribbon.Ribbon;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Readers that follow {@code docs/drive-format.md} step by step must read what the codes write. */
class SpecifiedCodesTest {
  private static final long K = 0x9E37_79B9_7F4A_7C15L;

  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @CsvSource({"5, 24", "101, 200", "300, 400"})
  void polarCellsReadAsSpecified(int length, int size) {
    byte[] data = bytes(length);
    byte[] cells = new byte[size];
    assertThat(new Polar(2).encodeInto(data, length, cells, 0, size)).isTrue();

    assertThat(readPolar(cells, 8 * length)).isEqualTo(data);
  }

  @ParameterizedTest
  @CsvSource({"20, 61", "600, 1333"})
  void ribbonCellsReadAsSpecified(int length, int size) {
    byte[] data = bytes(length);
    byte[] cells = bytes(size);
    assertThat(new Ribbon().write(data, cells)).isTrue();

    assertThat(readRibbon(cells, length)).isEqualTo(data);
  }

  private byte[] bytes(int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }

  private static byte[] readPolar(byte[] cells, int k) {
    int n = 8 * cells.length;
    int padded = 64;
    while (padded < n) {
      padded *= 2;
    }
    double[] z = new double[padded];
    Arrays.fill(z, 0, n, Math.min(0.78, (Math.min(15, 16 * k / n) + 0.5) / 16 + 0.1));
    for (int h = padded / 2; h > 0; h /= 2) {
      for (int i = 0; i < padded; i++) {
        if ((i & h) == 0) {
          double p = z[i] * z[i + h];
          z[i] = z[i] + z[i + h] - p;
          z[i + h] = p;
        }
      }
    }
    List<Integer> order =
        IntStream.range(0, n).boxed().sorted(Comparator.comparingDouble(i -> -z[i])).toList();
    long[] w = new long[(k + 63) / 64];
    long[] real = new long[w.length];
    for (int bit = 0; bit < k; bit++) {
      int i = order.get(bit);
      long u =
          IntStream.range(0, n)
              .filter(c -> (c & i) == i)
              .map(c -> cells[c / 8] >> (7 - c % 8) & 1)
              .sum();
      w[bit / 64] |= (u & 1) << (63 - bit % 64);
      real[bit / 64] |= 1L << (63 - bit % 64);
    }
    long h = 0;
    for (int i = 1; i < w.length; i++) {
      w[i] ^= mix(w[0] * (2L * i + 1)) & real[i];
      h = mix(h ^ w[i]);
    }
    w[0] ^= h;
    byte[] data = new byte[k / 8];
    for (int i = 0; i < data.length; i++) {
      data[i] = (byte) (w[i / 8] >>> (56 - 8 * (i % 8)));
    }
    return data;
  }

  private static byte[] readRibbon(byte[] cells, int m) {
    int c = cells.length;
    int d = (int) (0.618 * c);
    while (BigInteger.valueOf(d).gcd(BigInteger.valueOf(c)).intValue() != 1) {
      d++;
    }
    byte[] taken = new byte[c];
    for (int i = 0; i < c; i++) {
      taken[i] = (byte) ~cells[i * d % c];
    }
    BitSet data = BitSet.valueOf(Arrays.copyOf(taken, m));
    long[] b = Arrays.copyOf(BitSet.valueOf(Arrays.copyOfRange(taken, m, c)).toLongArray(), c);
    int windows = Math.max(1, (c - m + 7) / 8 - 3);
    for (int j = 0; j < 8 * m; j++) {
      for (int t = 0; t < 4; t++) {
        long row = f(f(f((4L * (j % 4096) + t + 1) * K) * K) * K);
        if (Long.bitCount(row & b[j / 8 * windows / m + t]) % 2 == 1) {
          data.flip(j);
        }
      }
    }
    return Arrays.copyOf(data.toByteArray(), m);
  }

  private static long mix(long x) {
    return f(f(f(x) * K) * K);
  }

  private static long f(long x) {
    return x ^ (x >>> 32);
  }
}
