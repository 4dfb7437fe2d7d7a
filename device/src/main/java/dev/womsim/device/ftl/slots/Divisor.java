package dev.womsim.device.ftl.slots;

/**
 * Divides by a number that is known ahead, with a product and a shift, after Granlund and
 * Montgomery. That is exact for dividends from 0 to 2^30.
 */
final class Divisor {
  private final long factor;
  private final int shift;

  /** Takes a number from 1 to 2^30. */
  Divisor(int divisor) {
    this.shift = Integer.SIZE - 1 + Integer.SIZE - Integer.numberOfLeadingZeros(divisor - 1);
    this.factor = (1L << shift) / divisor + 1;
  }

  int divide(int dividend) {
    return (int) ((dividend * factor) >>> shift);
  }
}
