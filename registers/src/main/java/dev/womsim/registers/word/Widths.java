package dev.womsim.registers.word;

/** Sizes of binary fields. */
public final class Widths {
  private Widths() {}

  /** Returns the bits that a field needs to hold every number up to this one; 0 needs none. */
  public static int of(long largest) {
    return Long.SIZE - Long.numberOfLeadingZeros(largest);
  }

  /** Returns the largest number of so many bits, which must be fewer than 64. */
  public static long largest(int bits) {
    return (1L << bits) - 1;
  }
}
