package dev.womsim.device.bch;

/** GF(2<sup>m</sup>), by tables of powers and logarithms. */
final class GaloisField {
  static final int LEAST_DEGREE = 5;

  /** Those of Linux, from the least degree on. */
  private static final int[] POLYNOMIALS = {
    0x25, 0x43, 0x83, 0x11d, 0x211, 0x409, 0x805, 0x1053, 0x201b, 0x402b, 0x8003
  };

  /** The elements other than 0. */
  final int order;

  /** Two periods, so that a sum of logarithms needs no reduction. */
  private final char[] powers;

  private final char[] logarithms;

  /** For each <i>c</i>, a <i>y</i> with <i>y</i>² + <i>y</i> = <i>c</i>, or 0. */
  private final char[] quadraticRoots;

  GaloisField(int degree) {
    order = (1 << degree) - 1;
    powers = new char[2 * order];
    logarithms = new char[order + 1];
    quadraticRoots = new char[order + 1];
    for (int i = 0, element = 1; i < order; i++) {
      powers[i] = (char) element;
      powers[order + i] = (char) element;
      logarithms[element] = (char) i;
      element <<= 1;
      element ^= element > order ? POLYNOMIALS[degree - LEAST_DEGREE] : 0;
    }
    for (int y = 2; y <= order; y++) {
      quadraticRoots[times(y, y) ^ y] = (char) y;
    }
  }

  /** Takes an exponent below twice the order. */
  int power(int exponent) {
    return powers[exponent];
  }

  /** Adds to each sum a power: the first of some exponent, and each further one a step higher. */
  void addPowers(int exponent, int step, int[] sums) {
    int next = exponent % order;
    for (int i = 0; i < sums.length; ) {
      for (; i < sums.length && next < powers.length; i++, next += step) {
        sums[i] ^= powers[next];
      }
      next %= order;
    }
  }

  int log(int element) {
    return logarithms[element];
  }

  int times(int one, int other) {
    return one == 0 || other == 0 ? 0 : powers[logarithms[one] + logarithms[other]];
  }

  int over(int dividend, int divisor) {
    return dividend == 0 ? 0 : powers[logarithms[dividend] + order - logarithms[divisor]];
  }

  int quadraticRoot(int constant) {
    return quadraticRoots[constant];
  }
}
