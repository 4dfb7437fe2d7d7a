package dev.womsim.device.fault;

import org.jspecify.annotations.Nullable;

/**
 * {@link StrictMath#pow}, which is slow, with its recent results. Each read of an ageing chip asks
 * for five powers, of cycles and days that seldom change.
 */
final class Powers {
  private static final int HASH_BITS = 10;

  private record Power(long base, long exponent, double value) {}

  /** Threads need no lock: an entry is immutable, and one that is lost is worked out again. */
  private static final @Nullable Power[] RECENT = new Power[1 << HASH_BITS];

  private Powers() {}

  static double of(double base, double exponent) {
    long baseBits = Double.doubleToRawLongBits(base);
    long exponentBits = Double.doubleToRawLongBits(exponent);
    int place = (Long.hashCode(baseBits + 31 * exponentBits) * 0x9E37_79B9) >>> -HASH_BITS;
    Power power = RECENT[place];
    if (power == null || power.base != baseBits || power.exponent != exponentBits) {
      power = new Power(baseBits, exponentBits, StrictMath.pow(base, exponent));
      RECENT[place] = power;
    }
    return power.value;
  }
}
