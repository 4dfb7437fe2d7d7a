package dev.womsim.device.bch;

import java.util.Arrays;

/**
 * Finds the wrong bits behind a remainder: syndromes, Berlekamp–Massey, and the locator's roots.
 */
final class ErrorLocator {
  /** The exponents of the wrong bits that were found last. */
  final int[] exponents;

  private final BchCode code;
  private final GaloisField field;
  private final long[] packed;

  /** From index 1 on. */
  private final int[] syndromes;

  private final int[] locator;
  private final int[] previous;
  private final int[] saved;

  /** The locator's values at a run of exponents. */
  private final int[] sums = new int[64];

  ErrorLocator(BchCode code) {
    this.code = code;
    this.field = code.field;
    this.exponents = new int[code.strength];
    this.packed = new long[code.syndromes[0].length];
    this.syndromes = new int[2 * code.strength + 1];
    this.locator = new int[syndromes.length];
    this.previous = new int[syndromes.length];
    this.saved = new int[syndromes.length];
  }

  /**
   * Takes a remainder other than 0 of a codeword of so many bits. Returns how many are wrong, or
   * {@link BchCoder#FAILED}.
   */
  int locate(long[] register, int bits) {
    findSyndromes(register);
    int degree = findLocator();
    if (degree > code.strength || locator[degree] == 0 || !findRoots(degree, bits)) {
      return BchCoder.FAILED;
    }
    for (int i = 0; i < degree; i++) {
      if (exponents[i] >= bits) {
        return BchCoder.FAILED;
      }
    }
    return degree;
  }

  private void findSyndromes(long[] register) {
    Arrays.fill(packed, 0);
    for (int word = 0; word < register.length; word++) {
      for (long left = register[word]; left != 0; left &= left - 1) {
        long[] row = code.syndromes[(word + 1) * Long.SIZE - 1 - Long.numberOfTrailingZeros(left)];
        for (int i = 0; i < packed.length; i++) {
          packed[i] ^= row[i];
        }
      }
    }
    for (int i = 0; i < code.strength; i++) {
      syndromes[2 * i + 1] = (char) (packed[i / BchCode.LANES] >>> (i * Character.SIZE));
      syndromes[2 * i + 2] = field.times(syndromes[i + 1], syndromes[i + 1]);
    }
  }

  /** For a binary code, every second step of Berlekamp–Massey changes nothing. */
  private int findLocator() {
    Arrays.fill(locator, 0);
    Arrays.fill(previous, 0);
    locator[0] = 1;
    previous[0] = 1;
    int degree = 0;
    int previousDiscrepancy = 1;
    for (int step = 0, gap = 1; step < 2 * code.strength; step += 2, gap += 2) {
      int discrepancy = 0;
      for (int i = 0; i <= degree; i++) {
        discrepancy ^= field.times(locator[i], syndromes[step + 1 - i]);
      }
      if (discrepancy == 0) {
        continue;
      }
      System.arraycopy(locator, 0, saved, 0, saved.length);
      int factor = field.over(discrepancy, previousDiscrepancy);
      for (int i = gap; i < locator.length; i++) {
        locator[i] ^= field.times(factor, previous[i - gap]);
      }
      if (2 * degree <= step) {
        degree = step + 1 - degree;
        System.arraycopy(saved, 0, previous, 0, saved.length);
        previousDiscrepancy = discrepancy;
        gap = 0;
      }
    }
    return degree;
  }

  /** Tries each bit and divides each root out, until a formula gives the last two. */
  private boolean findRoots(int degree, int bits) {
    int left = degree;
    for (int exponent = 0; left > 2; exponent++) {
      exponent = nextRoot(left, exponent, bits);
      if (exponent == bits) {
        return false;
      }
      exponents[--left] = exponent;
      for (int i = 1; i <= left; i++) {
        locator[i] ^= field.times(locator[i - 1], field.power(exponent));
      }
    }
    if (locator[1] == 0) {
      return false;
    }
    int half =
        left == 1
            ? 1
            : field.quadraticRoot(field.over(locator[2], field.times(locator[1], locator[1])));
    for (int i = 0; i < left; i++) {
      exponents[i] = field.log(field.times(locator[1], half ^ i));
      for (int other = left; other < degree; other++) {
        if (exponents[other] == exponents[i]) {
          return false;
        }
      }
    }
    return half != 0;
  }

  /**
   * Chien's search: returns the first exponent from one on that is a root, or else {@code bits}. It
   * sums a term at a time over many exponents, so that no look-up waits for another.
   */
  private int nextRoot(int degree, int from, int bits) {
    for (int first = from; first < bits; first += sums.length) {
      Arrays.fill(sums, locator[degree]);
      for (int i = 0; i < degree; i++) {
        if (locator[i] != 0) {
          field.addPowers(field.log(locator[i]) + (degree - i) * first, degree - i, sums);
        }
      }
      for (int i = 0; i < sums.length; i++) {
        if (sums[i] == 0) {
          return Math.min(bits, first + i);
        }
      }
    }
    return bits;
  }
}
